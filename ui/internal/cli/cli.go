// Package cli is the command line. A command reaches the world only through an Env.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/model/sheet"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/serve"
)

// Env is all that a command can reach.
type Env struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Getenv         func(string) string
	Library        library.Library
	Version        string
	// Confined marks the run of a visitor over SSH. It may reach nothing on the host but Library, so a
	// flag that opens a path by itself must refuse.
	Confined bool
	Database string // for a visitor: the only records that commands may open; "" for none
	ReadOnly bool   // commands may not change the records
}

// The exit statuses.
const (
	exitAnswer      = 0
	exitBadInput    = 1
	exitBadUsage    = 2
	exitInterrupted = 130
	exitClosedPipe  = 141 // as a shell reports SIGPIPE
)

// app is one run of the command line.
type app struct {
	Env
	visit        *serve.Visit // nil on this computer's own command line
	ascii, mouse bool
	plot         plot.Kind
	args         []string // as they were typed
	inputs       []string // the files that were read, which no report may replace
	started      bool     // the arguments were understood, so any error is in the input
}

// commands returns the subcommands.
func (a *app) commands() []*cobra.Command {
	return []*cobra.Command{
		answersCommand(a),
		convertCommand(a),
		examplesCommand(a),
		fitCommand(a),
		forecastCommand(a),
		lessonCommand(a),
		newCommand(a),
		planCommand(a),
		plantCommand(a),
		presetsCommand(a),
		recordsCommand(a),
		serveCommand(a),
		simulateCommand(a),
		solveCommand(a),
		sweepCommand(a),
		uncertaintyCommand(a),
	}
}

// usageError is a mistake in the arguments that only the command could find.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Run carries out a command line, and returns its exit status.
func Run(ctx context.Context, env Env, args []string) int {
	return (&app{Env: env}).execute(ctx, args)
}

func (a *app) execute(ctx context.Context, args []string) (status int) {
	defer func() {
		fault := recover()
		if fault != nil {
			a.tell("overhaul has a fault of its own with this input: %v", fault)
			status = exitBadInput
		}
	}()
	root := a.root()
	if a.Confined {
		a.confine(root)
	} else if len(args) > 0 && strings.HasPrefix(args[0], cobra.ShellCompRequestCmd) {
		a.complete(root)
	}
	a.args = args
	root.SetArgs(append([]string{}, args...))
	command, err := root.ExecuteContextC(ctx)
	_, misused := errors.AsType[usageError](err)
	refusal, refused := errors.AsType[*sheet.Refusal](err)
	switch {
	case err == nil:
		return exitAnswer
	case errors.Is(err, errClosedPipe):
		return exitClosedPipe
	case ctx.Err() != nil:
		a.tell("overhaul: stopped")
		return exitInterrupted
	case refused:
		a.refuse(err, refusal)
		return exitBadInput
	case misused || !a.started:
		a.tell("overhaul: %v", err)
		a.tell("See '%s --help'.", command.CommandPath())
		return exitBadUsage
	}
	a.tell("overhaul: %v", err)
	return exitBadInput
}

// tell writes a line on standard error.
func (a *app) tell(format string, args ...any) {
	fmt.Fprintln(a.Stderr, report.Clean(fmt.Sprintf(format, args...)))
}

// plotKind returns the kind of plot that the flags ask for, if any.
func (a *app) plotKind() plot.Kind {
	if a.ascii {
		return plot.ASCII
	}
	return a.plot
}

func (a *app) look() plot.Look { return plot.LookOf(a.Getenv).With(a.plotKind()) }

func (a *app) root() *cobra.Command {
	var from source
	root := &cobra.Command{
		Use:   "overhaul [SOURCE]",
		Short: "When to service equipment, when to replace it, and what the choice costs",
		Long: `overhaul tells you when to service equipment, when to replace it, and what the
choice costs. With no command it opens the workbench, or prints the report if it
is not on a terminal. SOURCE is a scenario file or the name of a preset.`,
		Example: examples(
			"",
			"three-state",
			"solve coupler --set cost.replacement=6500",
			"presets coupler > mine.toml"),
		Args:    cobra.MaximumNArgs(1),
		Version: a.version(),
		RunE:    func(c *cobra.Command, args []string) error { return a.open(c, from, args) },

		PersistentPreRun: func(*cobra.Command, []string) { a.started = true },
		SilenceErrors:    true,
		SilenceUsage:     true,
	}
	root.SetIn(a.Stdin)
	root.SetOut(a.Stdout)
	root.SetErr(a.Stderr)
	root.SetVersionTemplate("overhaul {{.Version}}\n")
	root.PersistentFlags().BoolVar(&a.ascii, "ascii", false,
		"draw in plain ASCII, as is done when the locale is not UTF-8")
	root.PersistentFlags().Var(&a.plot, "plot",
		"the `KIND` of plot: lines, braille or ascii (default by the terminal)")
	root.Flags().BoolVar(&a.mouse, "mouse", false,
		"take clicks and the wheel, which stops the terminal selecting text")
	from.flags(root)
	root.AddCommand(a.commands()...)
	return root
}

// examples writes command lines for a help page.
func examples(lines ...string) string {
	for i, line := range lines {
		lines[i] = strings.TrimRight("  overhaul "+line, " ")
	}
	return strings.Join(lines, "\n")
}

// needs returns the check for a command with one argument.
func needs(what string) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes %s; found %d arguments", c.Name(), what, len(args))
		}
		return nil
	}
}

// version is the one stamped in, or else what the Go tool recorded.
func (a *app) version() string {
	info, ok := debug.ReadBuildInfo()
	if a.Version == "" && ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return a.Version
}
