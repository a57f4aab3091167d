// Package export writes a report as text, Markdown, a web page, CSV or JSON, and events as a calendar.
package export

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// Format writes a report in one notation. The look matters only to what is drawn in characters.
type Format func(context.Context, *bytes.Buffer, *report.Report, plot.Look) error

// formats lists every format, in the order of their names.
var formats = []struct {
	name  string
	write Format
}{
	{"csv", CSV{}.Write},
	{"html", writeHTML},
	{"json", writeJSON},
	{"md", writeMarkdown},
	{"text", writeText},
}

// Names returns the names of the formats.
func Names() []string {
	names := make([]string, len(formats))
	for i, format := range formats {
		names[i] = format.name
	}
	return names
}

// Find returns a format by its name.
func Find(name string) (Format, error) {
	for _, format := range formats {
		if format.name == strings.ToLower(name) {
			return format.write, nil
		}
	}
	return nil, fmt.Errorf("there is no format %q; it takes %s", name, strings.Join(Names(), ", "))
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
		Guessed  []string        `json:"guessed,omitempty"`
	}{jsonFormat, result, append([]string{}, r.Warnings...), guessedKeys(r)})
}
