// Package export writes a report as text, Markdown, a web page, CSV or JSON, and events as a calendar.
package export

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// Format writes a report in one notation. The look matters only to what is drawn in characters.
type Format func(context.Context, *bytes.Buffer, *report.Report, plot.Look) error

// Named is a format under its name.
type Named struct {
	Name    string
	Aliases []string
	Write   Format
}

// formats lists the formats that suit every report, in the order of their names.
var formats = []Named{
	{Name: "csv", Write: CSV{}.Write},
	{Name: "html", Write: writeHTML},
	{Name: "json", Write: writeJSON},
	{Name: "md", Write: writeMarkdown},
	{Name: "text", Write: writeText},
}

// ICS is the format of a report that has a Calendar.
var ICS = Named{Name: "ics", Aliases: []string{"ical", "icalendar"}, Write: writeICS}

// Names returns the names of the formats that suit every report, and of some more.
func Names(more ...Named) (names []string) {
	for _, format := range slices.Concat(formats, more) {
		names = append(names, format.Name)
	}
	return names
}

// Find returns a format by its name, among those that suit every report and some more.
func Find(name string, more ...Named) (Format, error) {
	wanted := strings.ToLower(name)
	for _, format := range slices.Concat(formats, more) {
		if format.Name == wanted || slices.Contains(format.Aliases, wanted) {
			return format.Write, nil
		}
	}
	return nil, fmt.Errorf("there is no format %q; it takes %s", name, strings.Join(Names(more...), ", "))
}

func writeICS(ctx context.Context, out *bytes.Buffer, r *report.Report, _ plot.Look) error {
	if r.Calendar == nil {
		return errors.New("this report has no dates for a calendar")
	}
	calendar, err := r.Calendar(ctx)
	out.Write(calendar)
	return err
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
