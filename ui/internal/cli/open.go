package cli

import (
	"context"
	"errors"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"overhaul/presets"
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench"
)

// plotPreference names the file that holds the kind of plot that the user last chose.
const plotPreference = "plot"

// open runs the workbench on a terminal, and anywhere else prints the report.
func (a *app) open(c *cobra.Command, from source, args []string) error {
	name := presets.Default
	if len(args) > 0 {
		name = args[0]
	}
	c.SuggestionsMinimumDistance = 2
	near := c.SuggestionsFor(name)
	if len(near) > 0 && !slices.Contains(presets.Names(), name) {
		_, err := a.Library.Read(name)
		if err != nil {
			slices.SortStableFunc(near, func(x, y string) int { return strayLetters(name, x) - strayLetters(name, y) })
			suggestions := strings.Join(near, " or ")
			return usagef("there is no command, file or preset %q; did you mean %s?", name, suggestions)
		}
	}
	isLesson := lesson.IsFile(name)
	isTable := workbench.OpensAsTable(name) || library.IsTextTable(a.Library, name)
	switch {
	case (isLesson || isTable) && from.sets != nil:
		return usagef("--set changes a scenario, and %s is not one; for a table, see 'overhaul fit --help'", name)
	case isLesson:
		return a.handOver(c, "lesson", name)
	case isTable:
		return a.openTable(c, name)
	}
	if name == "-" || !a.interactive() {
		return a.solve(c.Context(), name, from, output{})
	}
	document, scenario, err := from.load(a, name)
	if err != nil {
		return err
	}
	return a.runWorkbench(c.Context(), workbench.Options{Document: document, Edited: scenario}, nil)
}

// strayLetters counts the letters of a typo that a word does not have. Two that were swapped count none.
func strayLetters(typo, word string) int {
	return len(slices.DeleteFunc([]rune(typo), func(r rune) bool { return strings.ContainsRune(word, r) }))
}

// handOver runs another command on a file.
func (a *app) handOver(c *cobra.Command, command, name string) error {
	a.args = []string{command, "--", name}
	c.Root().SetArgs(a.args)
	return c.Root().ExecuteContext(c.Context())
}

func (a *app) openTable(c *cobra.Command, name string) error {
	if !a.interactive() {
		return a.handOver(c, "fit", name)
	}
	return a.runWorkbench(c.Context(), workbench.Options{}, func(w *workbench.Workbench) { w.Open(name) })
}

func (a *app) interactive() bool {
	if a.visit != nil {
		return a.visit.Interactive()
	}
	in, inOK := a.Stdin.(term.File)
	out, outOK := a.Stdout.(term.File)
	return inOK && outOK && term.IsTerminal(in.Fd()) && term.IsTerminal(out.Fd()) && a.Getenv("TERM") != "dumb"
}

// runWorkbench runs until the user quits, on the default preset if the options have no document. If first
// is not nil, it sets the workbench up before the first frame.
func (a *app) runWorkbench(ctx context.Context, options workbench.Options, first func(*workbench.Workbench)) error {
	if options.Document.Scenario == nil {
		var err error
		options.Document, err = library.Preset(presets.Default)
		if err != nil {
			return err
		}
	}
	if a.visit != nil {
		ctx = a.visit.Settle()
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	options.Library = a.Library
	options.Look = plot.LookOf(a.Getenv)
	options.Plot = a.plotKind()
	options.Mouse = a.mouse
	options.Answers = a.answers()
	a.offerPlant(&options)
	show := a.show
	if a.visit != nil {
		show = a.visit.Show
		options.Drafts = a.visit.Library.Drafts()
		options.Govern = a.visit.Govern
		options.CoalesceFrames = true
		options.PlotPreference = a.visit.Library.Preference(plotPreference)
	} else if !a.Confined {
		options.Drafts = library.LocalDrafts(a.Getenv)
		options.PlotPreference = library.LocalPreference(a.Getenv, plotPreference)
	}
	w := workbench.New(ctx, options)
	if first != nil {
		first(w)
	}
	err := show(ctx, w)
	kept, keepErr := w.KeepEdits()
	if keepErr != nil {
		a.tell("overhaul: %v", keepErr)
	} else if kept {
		a.tell("Your unsaved edits are kept, and will be offered next time.")
	}
	if errors.Is(err, tea.ErrProgramPanic) {
		return errors.New("the workbench stopped on a fault of its own")
	}
	return err
}

// show runs a program on this computer's terminal.
func (a *app) show(ctx context.Context, program tea.Model) error {
	options := []tea.ProgramOption{
		tea.WithContext(ctx),
		tea.WithInput(a.Stdin),
		tea.WithOutput(a.Stdout),
		tea.WithoutSignalHandler(),
	}
	_, err := tea.NewProgram(program, options...).Run()
	return err
}
