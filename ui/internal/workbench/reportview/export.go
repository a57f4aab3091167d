package reportview

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"overhaul/ui/internal/export"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// exportFormat is a format, as the export dialog offers it.
type exportFormat struct {
	key, name, extension, about string
	csv                         export.CSV
}

var exportFormats = []exportFormat{
	{key: "h", name: "html", extension: ".html", about: "a web page with charts, to read or print"},
	{key: "m", name: "md", extension: ".md", about: "Markdown"},
	{key: "t", name: "text", extension: ".txt", about: "plain text"},
	{key: "c", name: "csv", extension: ".csv", about: "CSV"},
	{
		key: "x", name: "csv", extension: ".csv", about: "CSV for Excel, with decimal points (1.5)",
		csv: export.CSV{BOM: true},
	},
	{
		key: "s", name: "csv", extension: ".csv", about: "CSV for Excel, with semicolons and decimal commas (1,5)",
		csv: export.CSV{BOM: true, Separator: export.Semicolon},
	},
	{key: "j", name: "json", extension: ".json", about: "JSON, for a script"},
}

func (f exportFormat) writer() (export.Format, error) {
	if f.name == "csv" {
		return f.csv.Write, nil
	}
	return export.Find(f.name)
}

// WhyNotCurrent is a Model's NotCurrent, from the job that makes its report and that job's last error.
func WhyNotCurrent(job *screen.Job, fault error) error {
	switch {
	case job.Running():
		return errors.New("it is still being worked out")
	case fault != nil:
		return fmt.Errorf("it is stale: %w", fault)
	}
	return nil
}

// export asks for a format. A user over SSH gets the report on their clipboard, since a file on the host
// would be out of their reach.
func (m *Model) export() {
	if m.NotCurrent != nil {
		err := m.NotCurrent()
		if err != nil {
			m.common.ShowError(fmt.Errorf("the result was not exported, because %w", err))
			return
		}
	}
	_, local := m.common.Library.(library.Local)
	r := m.withComparison()
	var answers []dialog.Answer
	for _, format := range exportFormats {
		e := &exporter{m.common, r, format}
		answer := dialog.Answer{Key: format.key, Text: format.about, Do: e.copy}
		if local {
			answer.Do = func() { e.askName(FileName(r.Title) + format.extension) }
		}
		answers = append(answers, answer)
	}
	if local {
		dialog.Ask(m.common, "Export", "Write the report to a file as:", answers...)
		return
	}
	if m.RemoteExports != nil {
		answers = append(answers, m.RemoteExports()...)
	}
	dialog.Ask(m.common, "Export", "Copy the report to your clipboard as:", answers...)
}

// withComparison returns the report with what the screen says of a pinned result, and the inputs that differ.
func (m *Model) withComparison() *report.Report {
	change, ok := m.againstPinned()
	if !ok || m.Pinned == m.Report {
		return m.Report
	}
	r := *m.Report
	old := m.Pinned
	remarks := []string{change + " (" + old.Headline.Text + ")"}
	if r.Inputs != nil && old.Inputs != nil && r.Inputs.Study.Name() == old.Inputs.Study.Name() {
		const most = 6
		changes := study.ChangesInWords(old.Inputs, r.Inputs, false)
		if len(changes) > most {
			changes = append(changes[:most], report.Count(len(changes)-most, "more change"))
		}
		remarks = append(remarks, changes...)
	}
	r.Remarks = append(remarks, r.Remarks...)
	return &r
}

// FileName makes a title safe as a name on any file system.
func FileName(title string) string {
	words := regexp.MustCompile(`[\pL\pN]{1,20}`).FindAllString(strings.ToLower(title), 6)
	if words == nil {
		return "report"
	}
	return strings.Join(words, "-")
}

// exporter takes one report out of the workbench. The user may go on editing while it works.
type exporter struct {
	common *screen.Common
	report *report.Report
	format exportFormat
}

func (e *exporter) askName(suggestion string) {
	file := dialog.SaveFile{Title: "Export", Verb: "export", Complete: e.completeName, Write: e.write}
	file.Ask(e.common, suggestion)
}

// completeName takes the format from the name's extension if it has a known one, and otherwise adds one.
func (e *exporter) completeName(name string) string {
	extension := library.Extension(name)
	if extension == e.format.extension {
		return name
	}
	for _, format := range exportFormats {
		if format.extension == extension {
			e.format = format
			return name
		}
	}
	if extension == ".htm" && e.format.name == "html" {
		return name
	}
	return name + e.format.extension
}

// run renders the report in a job of its own, so that a later export does not stop it.
func (e *exporter) run(deliver func([]byte) (done func(), err error), fail func(error)) {
	look := plot.Look{ASCII: e.common.Look.ASCII} // the screen's font says nothing of the reader's
	chosen := e.format
	e.common.Notice = screen.Notice{Text: "Exporting…"}
	e.common.Start(new(screen.Job), func(ctx context.Context, _ *screen.Tracker) (func(), error) {
		format, err := chosen.writer()
		if err != nil {
			return nil, err
		}
		var out bytes.Buffer
		err = format(ctx, &out, e.report, look)
		if err != nil {
			return nil, err
		}
		return deliver(out.Bytes())
	}, fail)
}

// write starts the job that writes the file. A failure opens a dialog of its own, so it returns no error.
func (e *exporter) write(name string) error {
	to := e.common.Library
	e.run(func(data []byte) (func(), error) {
		return func() { e.common.Notify("Exported " + name + ".") }, to.Write(name, data)
	}, func(err error) {
		e.common.Notice = screen.Notice{}
		dialog.Ask(e.common, "Not exported", err.Error()+".",
			dialog.Answer{Key: "n", Text: "export under another name", Do: func() { e.askName(name) }},
			dialog.Answer{Key: "y", Text: "copy it to the clipboard", Do: e.copy})
	})
	return nil
}

func (e *exporter) copy() {
	extension := e.format.extension
	e.run(func(data []byte) (func(), error) {
		return ToClipboard(e.common, "report", extension, data)
	}, e.common.ShowError)
}
