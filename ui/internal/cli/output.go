package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"
	"text/tabwriter"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"overhaul/ui/internal/export"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
)

// choicesAnnotation keeps on a flag the values that completion offers.
const choicesAnnotation = "choices"

// output holds the flags that say where a report goes.
type output struct {
	format, file string
	csv          export.CSV
	more         []export.Named // the formats that only this command's report suits
}

func (o *output) flags(c *cobra.Command) {
	names := export.Names(o.more...)
	c.Flags().StringVar(&o.format, "format", "",
		"write as `FORMAT`: "+strings.Join(names, ", ")+" (default text, or by the name of --output)")
	c.Flags().Lookup("format").Annotations = map[string][]string{choicesAnnotation: names}
	c.Flags().StringVarP(&o.file, "output", "o", "", "write to `FILE` instead of standard output")
	c.Flags().BoolVar(&o.csv.BOM, "csv-bom", false,
		"start CSV with a byte-order mark, so that Excel reads it as UTF-8")
	c.Flags().Var(&o.csv.Separator, "csv-separator",
		"the `SEPARATOR` of CSV: comma (the default), semicolon (with decimal commas) or tab")
	c.PreRunE = func(*cobra.Command, []string) error {
		_, err := o.choose()
		return err
	}
}

// isAsked reports whether any of the flags was given.
func (o output) isAsked() bool { return o.format != "" || o.file != "" || o.csv != (export.CSV{}) }

// name returns the format that was asked for, or that the file's name or a CSV flag implies.
func (o output) name() string {
	if o.format != "" {
		return strings.ToLower(o.format)
	}
	implied := strings.TrimPrefix(library.Extension(o.file), ".")
	if slices.Contains(export.Names(o.more...), implied) {
		return implied
	}
	if o.csv != (export.CSV{}) {
		return "csv"
	}
	return "text"
}

func (o output) choose() (export.Format, error) {
	format, err := export.Find(o.name(), o.more...)
	if err != nil {
		return nil, usagef("--format: %w", err)
	}
	if o.name() == "csv" {
		return o.csv.Write, nil
	}
	return format, nil
}

// formatsWithWarnings have a place for a report's warnings. With any other, those go to standard error.
var formatsWithWarnings = []string{"html", "json", "md", "text"}

// write sends a report whole, or not at all.
func (o output) write(ctx context.Context, a *app, r *report.Report) error {
	format, err := o.choose()
	if err != nil {
		return err
	}
	if o.csv != (export.CSV{}) && o.name() != "csv" {
		return usagef("--csv-bom and --csv-separator are for CSV, and the format is %s", o.name())
	}
	look := a.look()
	look.Console = look.Console && o.file == "" // a file is read elsewhere
	var out bytes.Buffer
	err = format(ctx, &out, r, look)
	if err != nil {
		return err
	}
	if !slices.Contains(formatsWithWarnings, o.name()) {
		for _, warning := range r.Warnings {
			a.tell("Warning: %s", warning)
		}
		if r.Read != nil {
			a.tell("How the file was read: %s.", strings.Join(r.Read, "; "))
		}
	}
	return o.send(a, out.Bytes())
}

// errClosedPipe needs no message: the reader, such as head, has all that it wants.
var errClosedPipe = errors.New("standard output is closed")

func (o output) send(a *app, data []byte) error {
	if o.file != "" && o.file != "-" {
		if a.hasRead(o.file) {
			return usagef("--output would replace %s, which is an input", o.file)
		}
		return a.Library.Write(o.file, data)
	}
	_, err := a.Stdout.Write(data)
	if errors.Is(err, syscall.EPIPE) {
		return errClosedPipe
	}
	return library.Explain("write", "to standard output", err)
}

// list sends names in one column, and a line about each in another.
func (o output) list(a *app, names []string, about func(name string) (string, error)) error {
	var out bytes.Buffer
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, name := range names {
		line, err := about(name)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\n", name, line)
	}
	table.Flush()
	return o.send(a, out.Bytes())
}

// hasRead reports whether a name leads to one of this run's inputs, by whatever path.
func (a *app) hasRead(name string) bool {
	if a.Confined { // a visitor's names are not paths
		return slices.Contains(a.inputs, name)
	}
	target, err := os.Stat(name)
	return err == nil && target.Mode().IsRegular() && slices.ContainsFunc(a.inputs, func(input string) bool {
		read, err := os.Stat(input)
		return err == nil && os.SameFile(read, target)
	})
}

// progress returns a function that shows the share done of a long run on a terminal, and one that
// clears it. The first may be called from any goroutine.
func (a *app) progress() (show func(done float64), clear func()) {
	file, ok := a.Stderr.(term.File)
	if !ok || !term.IsTerminal(file.Fd()) {
		return nil, func() {}
	}
	var lock sync.Mutex
	began := time.Now()
	next := began.Add(200 * time.Millisecond)
	shown := false
	show = func(done float64) {
		lock.Lock()
		defer lock.Unlock()
		now := time.Now()
		if now.After(next) {
			next = now.Add(100 * time.Millisecond)
			shown = true
			fmt.Fprintf(a.Stderr, "\r%3.0f%% done%s; Ctrl-C stops\x1b[K", 100*done, timeLeft(now.Sub(began), done))
		}
	}
	return show, func() {
		if shown {
			fmt.Fprint(a.Stderr, "\r\x1b[K")
		}
	}
}

// timeLeft extends the pace so far, once there is a pace and the wait is worth knowing.
func timeLeft(spent time.Duration, done float64) string {
	minutes := spent.Minutes() * (1 - done) / done
	if spent < 2*time.Second || !(minutes > 0.5 && minutes < 1e6) {
		return ""
	}
	return ", about " + report.Count(int(minutes+0.5), "minute") + " to go"
}
