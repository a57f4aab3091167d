// Package export writes a report to a pipe or a file.
package export

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// Format writes a report in one notation. The look matters only to what is drawn in characters.
type Format func(context.Context, *bytes.Buffer, *report.Report, plot.Look) error

var formats = map[string]Format{"text": writeText, "json": writeJSON, "csv": writeCSV}

// Names returns the names of the formats.
func Names() []string { return slices.Sorted(maps.Keys(formats)) }

// Find returns a format by its name.
func Find(name string) (Format, error) {
	format, ok := formats[strings.ToLower(name)]
	if !ok {
		return nil, fmt.Errorf("there is no format %q; it takes %s", name, strings.Join(Names(), ", "))
	}
	return format, nil
}

// jsonFormat is the version of the JSON output.
const jsonFormat = 1

func writeJSON(_ context.Context, out *bytes.Buffer, r *report.Report, _ plot.Look) error {
	result, err := r.Result()
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(out)
	if len(result) < 1<<20 { // nobody reads more by eye
		encoder.SetIndent("", "  ")
	}
	return encoder.Encode(struct {
		Format   int             `json:"format"`
		Result   json.RawMessage `json:"result"`
		Warnings []string        `json:"warnings"`
	}{jsonFormat, result, append([]string{}, r.Warnings...)})
}
