package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// offered is every command that a visitor over SSH may run, with the flags that it may take. List only
// what reaches the host through Env.Library or Env.Database alone: whatever is not here is refused.
var offered = map[string]string{
	"overhaul":             "set mouse version",
	"overhaul help":        "",
	"overhaul new":         "",
	"overhaul presets":     "",
	"overhaul examples":    "",
	"overhaul plant":       "as-of asset class windows months trust job-hours wait service lead-time " + tableFlags,
	"overhaul files":       "remove",
	"overhaul solve":       "set format each " + tableFlags,
	"overhaul sweep":       "set format vary",
	"overhaul uncertainty": "set format vary draws seed",
	"overhaul simulate":    "set format runs seed",
	"overhaul fit":         "set format model unit scenario as fix by into component " + tableFlags,
	"overhaul lesson":      "format source",
}

const (
	offeredEverywhere = "help ascii plot csv-bom csv-separator"
	tableFlags        = "column sheet decimal dates encoding visible where skip-bad rejects fresh"
)

// confine shuts the commands and flags that are not offered, and puts the rest under the visitor's limits.
func (a *app) confine(root *cobra.Command) {
	root.AddCommand(filesCommand(a))
	root.CompletionOptions.DisableDefaultCmd = true
	root.PersistentPreRun = nil
	root.PersistentPreRunE = func(c *cobra.Command, _ []string) error {
		_, ok := offered[c.CommandPath()]
		if !ok { // cobra adds commands of its own as it runs
			return notOffered(c)
		}
		a.started = true
		return nil
	}
	a.restrict(root)
}

func notOffered(c *cobra.Command) error { return usagef("%s is not offered over SSH", c.Name()) }

func (a *app) restrict(c *cobra.Command) {
	flags, ok := offered[c.CommandPath()]
	if !ok {
		parent := c.Parent()
		parent.RemoveCommand(c)
		parent.AddCommand(&cobra.Command{Use: c.Name(), Hidden: true, DisableFlagParsing: true,
			RunE: func(c *cobra.Command, _ []string) error { return notOffered(c) }})
		return
	}
	c.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if !slices.Contains(strings.Fields(flags+" "+offeredEverywhere), f.Name) {
			f.Hidden = true
			f.Value = shutFlag{f.Value}
		}
	})
	c.SetFlagErrorFunc(func(_ *cobra.Command, err error) error {
		fault, ok := errors.AsType[*pflag.InvalidValueError](err)
		if ok && errors.Is(err, errShut) {
			return shutError(fault.GetFlag().Name)
		}
		return err
	})
	run := c.RunE
	opensWorkbench := !c.HasParent() && a.interactive() // which applies the limits to each of its jobs
	if run != nil && a.visit != nil && !opensWorkbench {
		c.RunE = func(c *cobra.Command, args []string) error {
			return a.visit.Command(c.Context(), func(ctx context.Context) error {
				c.SetContext(ctx)
				return run(c, args)
			})
		}
	}
	for _, child := range slices.Clone(c.Commands()) {
		a.restrict(child)
	}
}

// shutFlag keeps a flag at its default.
type shutFlag struct{ pflag.Value }

var errShut = errors.New("not offered over SSH")

func (shutFlag) Set(string) error { return errShut }

func shutError(flag string) error {
	if flag == "output" {
		return fmt.Errorf("--output is %w; give --format, and send the output to a file with > FILE", errShut)
	}
	return fmt.Errorf("--%s is %w", flag, errShut)
}
