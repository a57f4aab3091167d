package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"overhaul/model/records"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench"
)

// database holds the flags that say which records a command uses.
type database struct {
	path, asOf string
	demo       bool
}

func (d *database) flags(c *cobra.Command) {
	c.Flags().StringVar(&d.path, "db", "",
		"use the records in `FILE` (default $OVERHAUL_DB, or plant.db in your data folder)")
}

// readingFlags are for a command that changes nothing.
func (d *database) readingFlags(c *cobra.Command) {
	d.flags(c)
	c.Flags().StringVar(&d.asOf, "as-of", "",
		"take the records as they stood at `DATE`, such as 2025-04-03 or '2025-04-03 14:30' (default now)")
	c.Flags().BoolVar(&d.demo, "demo", false, "use a simulated demo plant in place of your records")
}

// opened is the records that a command works on.
type opened struct {
	records.File
	plant.Site
}

// use runs a command's work on its records.
func (d *database) use(c *cobra.Command, a *app, work func(opened) error) error {
	ctx := c.Context()
	o, err := d.locate(a)
	if err == nil && !a.visiting() {
		err = o.spare(c)
	}
	if err != nil {
		return err
	}
	if d.demo {
		folder, err := os.MkdirTemp("", "overhaul-demo-")
		if err != nil {
			return library.Explain("make", "a folder for the demo", err)
		}
		defer os.RemoveAll(folder)
		o.Path = filepath.Join(folder, "demo.db")
		o.Flags = ""
	}
	about, err := o.File.Plant(ctx)
	if err != nil {
		return err
	}
	o.Title = about.Title
	o.Simulated = about.Simulated || d.demo
	if d.demo {
		o.Title = plant.DemoTitle
	}
	o.Now, err = d.now(about.Zone)
	if err == nil && d.demo {
		err = plant.MakeDemo(ctx, o.File, o.Now)
	}
	if err != nil {
		return err
	}
	return work(o)
}

func (d *database) now(zone *time.Location) (time.Time, error) {
	now, err := records.ParseTime(cmp.Or(d.asOf, "now"), time.Now().In(zone))
	if err != nil {
		return now, usagef("--as-of: %w", err)
	}
	return now, nil
}

// spare refuses an --output that would overwrite the records themselves.
func (o opened) spare(c *cobra.Command) error {
	for _, name := range []string{"output", "scenario", "rejects"} {
		flag := c.Flags().Lookup(name)
		if flag != nil && flag.Changed && sameFile(o.Path, flag.Value.String()) {
			return usagef("--%s names the file of the records, and would overwrite it", name)
		}
	}
	return nil
}

// sameFile reports whether two paths name one file, which need not exist yet.
func sameFile(a, b string) bool {
	first, _ := os.Stat(a) // SameFile takes a missing file as no match
	second, _ := os.Stat(b)
	return os.SameFile(first, second) || filepath.Clean(a) == filepath.Clean(b)
}

// visiting reports whether the command line is a visitor's, who chooses no path on this computer.
func (a *app) visiting() bool {
	_, local := a.Library.(library.Local)
	return a.Confined || !local
}

func (d *database) locate(a *app) (o opened, err error) {
	o.File = records.File{Path: cmp.Or(d.path, a.Database), Zone: a.zone(), ReadOnly: a.ReadOnly}
	if a.visiting() {
		o.File = plant.WithoutPath(o.File)
	}
	switch {
	case a.visiting() && d.demo:
		return o, shutError("demo")
	case a.visiting() && d.path != "":
		return o, shutError("db")
	case a.visiting() && a.Database == "":
		return o, errors.New("this server keeps no plant records")
	case d.demo && d.path != "":
		return o, usagef("give --db or --demo, not both")
	case d.path != "":
		o.Flags = " --db " + plant.Quote(d.path)
	case o.Path == "":
		o.Path = defaultDatabase(a.Getenv)
		if o.Path == "" && !d.demo {
			return o, errors.New("there is no home folder to keep the records in; name a file with --db")
		}
	}
	return o, nil
}

// defaultDatabase is in the user's data folder, or "" if there is none.
func defaultDatabase(getenv func(string) string) string {
	path := getenv("OVERHAUL_DB")
	if path != "" {
		return path
	}
	underHome := ".local/share"
	if runtime.GOOS == "darwin" {
		underHome = "Library/Application Support"
	}
	folder := library.UserFolder(getenv, "XDG_DATA_HOME", underHome)
	if folder != "" {
		return filepath.Join(folder, "plant.db")
	}
	return ""
}

// zone names this computer's time zone, or is UTC if it has no name.
func (a *app) zone() string {
	name := strings.TrimPrefix(a.Getenv("TZ"), ":")
	if name == "" {
		name, _ = os.Readlink("/etc/localtime")
	}
	_, after, found := strings.Cut(name, "zoneinfo/")
	if found {
		name = after
	}
	_, err := records.LoadZone(name)
	if err != nil || name == "Etc/UTC" {
		return "UTC"
	}
	return name
}

// offerPlant gives a workbench the records that its user may see, unless it has some.
func (a *app) offerPlant(options *workbench.Options) {
	o, err := new(database).locate(a)
	if err == nil && options.Database == "" {
		options.Database = o.Path
		options.Zone = o.Zone
		options.ReadOnly = a.ReadOnly
	}
}

// choice holds the flags that choose assets.
type choice struct{ records.Selection }

func (s *choice) flags(c *cobra.Command) {
	c.Flags().Var((*repeated)(&s.Assets), "asset", "take the asset of this `NAME`; may be repeated")
	c.Flags().StringVar(&s.Class, "class", "", "take the assets of this `CLASS`")
}

func (s choice) given() bool { return s.Assets != nil || s.Class != "" }

// say writes a line of a command's answer.
func (a *app) say(format string, args ...any) error {
	return output{}.send(a, fmt.Appendln(nil, report.Clean(fmt.Sprintf(format, args...))))
}
