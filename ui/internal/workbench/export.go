package workbench

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/export"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

func init() {
	reportTools = append(reportTools, func(b *board) []binding {
		return []binding{{keys: "e", verb: "export", help: "Export the report: a web page, Markdown, text, CSV or JSON", off: b.report == nil, do: plain(b.export)}}
	})
}

// settler is a screen whose board may lag behind what the user asked for.
type settler interface {
	// lag returns why the report on the board is not current, or nil.
	lag() error
}

func (d *desk) lag() error   { return lagOf(&d.solving, d.fault) }
func (v *viewer) lag() error { return lagOf(&v.making, v.fault) }

func lagOf(making *job, fault error) error {
	switch {
	case making.running():
		return errors.New("it is still being worked out")
	case fault != nil:
		return fmt.Errorf("it is stale: %w", fault)
	}
	return nil
}

// exportFormat is a notation, as the export dialog offers it.
type exportFormat struct{ key, name, extension, about string }

var exportFormats = []exportFormat{
	{"h", "html", ".html", "a web page with charts, to read or print"},
	{"m", "md", ".md", "Markdown"},
	{"t", "text", ".txt", "plain text"},
	{"c", "csv", ".csv", "CSV, for a spreadsheet"},
	{"j", "json", ".json", "JSON, for a script"},
}

// exporter takes one report out of the workbench. The user may go on editing while it works.
type exporter struct {
	w      *Workbench
	report *report.Report
	format exportFormat
}

func (b *board) export() {
	w := b.w
	if s, ok := w.top().(settler); ok && s.lag() != nil {
		w.complain(fmt.Errorf("the result was not exported, because %w", s.lag()))
		return
	}
	_, local := w.Library.(library.Local)
	compared := b.compared()
	var answers []answer
	for _, format := range exportFormats {
		e := exporter{w, compared, format}
		do := e.copy
		if local {
			do = func() { e.askName(fileName(e.report.Title) + format.extension) }
		}
		answers = append(answers, answer{format.key, format.about, do})
	}
	text := "Write the report to a file as:"
	if !local { // a file on the host would be out of the visitor's reach
		text = "Copy the report to your clipboard as:"
		if d, ok := w.top().(*desk); ok && d.lens == nil {
			answers = append(answers, answer{"l", "or show the ssh command that fetches it as a file", func() { w.push(d.fetchPage()) }})
		}
	}
	w.ask("Export", text, answers...)
}

// compared returns the report with what the screen says of a pinned result, and the inputs that differ.
func (b *board) compared() *report.Report {
	change, ok := b.againstPinned()
	if !ok || b.pinned == b.report {
		return b.report
	}
	r, old := *b.report, b.pinned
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

// fileName makes a title safe as a name on any file system.
func fileName(title string) string {
	words := regexp.MustCompile(`[\pL\pN]{1,20}`).FindAllString(strings.ToLower(title), 6)
	if words == nil {
		return "report"
	}
	return strings.Join(words, "-")
}

func (e exporter) askName(name string) {
	e.w.request("Export", "The name of the file:", name, func(name string) error {
		name = strings.TrimSpace(name)
		if name == "" {
			return errors.New("the file needs a name")
		}
		named := e
		if i := slices.IndexFunc(exportFormats, func(f exportFormat) bool { return f.extension == library.Extension(name) }); i >= 0 {
			named.format = exportFormats[i]
		} else if library.Extension(name) != ".htm" || e.format.name != "html" {
			name += e.format.extension
		}
		if (library.Document{}).Clash(e.w.Library, name) == nil {
			named.write(name)
			return nil
		}
		e.w.ask("Overwrite?", name+" exists already.",
			answer{"n", "export under another name", func() { named.askName(name) }},
			answer{"o", "overwrite it", func() { named.write(name) }})
		return nil
	})
}

// run renders the report in a job of its own, so that a later export does not stop it.
func (e exporter) run(deliver func([]byte) (done func(), err error), fail func(error)) {
	look := e.w.Look
	e.w.notice = note{text: "Exporting…"}
	e.w.start(new(job), func(ctx context.Context, _ *tracker) (func(), error) {
		var out bytes.Buffer
		format, err := export.Find(e.format.name)
		if err == nil {
			err = format(ctx, &out, e.report, look)
		}
		if err != nil {
			return nil, err
		}
		return deliver(out.Bytes())
	}, fail)
}

func (e exporter) write(name string) {
	to := e.w.Library
	e.run(func(data []byte) (func(), error) {
		return func() { e.w.say("Exported " + name + ".") }, to.Write(name, data)
	}, func(err error) {
		e.w.notice = note{}
		e.w.ask("Not exported", err.Error()+".",
			answer{"n", "export under another name", func() { e.askName(name) }},
			answer{"y", "copy it to the clipboard", e.copy})
	})
}

// Terminals drop a larger text on its way to the clipboard.
const clipboardBytes = 700_000

func (e exporter) copy() {
	e.run(func(data []byte) (func(), error) { return e.w.toClipboard("report", e.format.extension, data) }, e.w.complain)
}

// toClipboard ends a job that has made a file's contents. What it returns sends them, on the event loop.
func (w *Workbench) toClipboard(noun, extension string, data []byte) (func(), error) {
	if len(data) > clipboardBytes {
		return nil, fmt.Errorf("the %s has %d kB, and the limit for the clipboard is %d kB", noun, len(data)/1000, clipboardBytes/1000)
	}
	return func() {
		w.later(tea.SetClipboard(string(data)))
		w.say("Sent to your clipboard, if your terminal allows that. Paste it into a " + extension + " file.")
	}, nil
}
