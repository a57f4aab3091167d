package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/export"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// complete teaches the shell the arguments and the flags of a command and of those under it. It goes by
// their names, so a new command needs nothing of its own.
func (a *app) complete(c *cobra.Command) {
	switch {
	case c.ValidArgsFunction != nil:
	case strings.Contains(c.Use, "SOURCE"):
		c.ValidArgsFunction = a.completeSource
	case c.Name() == "presets":
		c.ValidArgsFunction = completePreset
	}
	c.LocalFlags().VisitAll(func(f *pflag.Flag) {
		var how cobra.CompletionFunc
		placeholder, _ := pflag.UnquoteUsage(f)
		switch {
		case f.Name == "set" || f.Name == "vary":
			how = a.completeKey(f.Name == "vary")
		case f.Annotations[choicesAnnotation] != nil:
			how = cobra.FixedCompletions(f.Annotations[choicesAnnotation], cobra.ShellCompDirectiveNoFileComp)
		case f.Name == "plot":
			how = cobra.FixedCompletions(plot.KindNames(), cobra.ShellCompDirectiveNoFileComp)
		case f.Name == "csv-separator":
			how = cobra.FixedCompletions(export.SeparatorNames(), cobra.ShellCompDirectiveNoFileComp)
		case placeholder == "DIR":
			how = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
		default:
			return
		}
		_ = c.RegisterFlagCompletionFunc(f.Name, how) // refused only if the command has its own
	})
	for _, child := range c.Commands() {
		a.complete(child)
	}
}

func completePreset(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return presetsFrom(typed), cobra.ShellCompDirectiveNoFileComp
}

func presetsFrom(typed string) (words []string) {
	for _, name := range presets.Names() {
		if strings.HasPrefix(name, typed) {
			words = append(words, cobra.CompletionWithDesc(name, append(presets.About(name), "")[0]))
		}
	}
	return words
}

// completeSource offers the presets with the scenarios in this folder. If there is none, the shell offers paths.
func (a *app) completeSource(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	words := presetsFrom(typed)
	entries, _ := a.Library.List("")
	for _, e := range entries {
		if !e.Folder && library.IsScenario(e.Name) && strings.HasPrefix(e.Name, typed) {
			words = append(words, e.Name)
		}
	}
	return words, cobra.ShellCompDirectiveDefault
}

// completeKey offers the keys of the SOURCE on the line, and after the = a key's choices.
func (a *app) completeKey(numeric bool) cobra.CompletionFunc {
	return func(c *cobra.Command, args []string, typed string) (words []string, _ cobra.ShellCompDirective) {
		document, err := library.Open(a.Library, append(args, presets.Default)[0])
		if err != nil {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		scenario := document.Scenario
		for _, set := range repeatedValues(c, "set") { // a choice among them may bring other keys
			key, value, _ := strings.Cut(set, "=")
			changed, err := scenario.With(model.ParseSettings(key, value)...)
			if err == nil {
				scenario = changed
			}
		}
		key, _, hasValue := strings.Cut(typed, "=")
		if hasValue {
			f, err := scenario.Field(key)
			if err == nil && !numeric {
				for _, choice := range choicesOf(f) {
					words = append(words, key+"="+choice)
				}
			}
			return startingWith(typed, words), cobra.ShellCompDirectiveNoFileComp
		}
		for _, f := range scenario.Fields() {
			fields := []model.Field{f}
			if numeric || strings.HasPrefix(typed, f.Key+".") {
				fields = append(fields, cellsOf(f, typed)...)
			}
			for _, f := range fields {
				if !f.Hidden && (!numeric || f.Numeric()) {
					label := strings.TrimSpace(f.Label + " " + f.Symbol)
					words = append(words, cobra.CompletionWithDesc(f.Key+"=", label))
				}
			}
		}
		return startingWith(typed, words), cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
	}
}

func choicesOf(f model.Field) []string {
	if f.Kind == model.FlagField {
		return []string{"true", "false"}
	}
	return f.Choices
}

// cellsOf returns the cells of a vector or a matrix. Those of a large one wait until its key is typed.
func cellsOf(f model.Field, typed string) (cells []model.Field) {
	const few = 100
	if len(f.Columns) == 0 || len(f.Columns)*max(1, len(f.Rows)) > few && !strings.HasPrefix(typed, f.Key) {
		return nil
	}
	for row, numbers := range f.Grid() {
		for column := range numbers {
			cells = append(cells, f.Cell(row, column))
		}
	}
	return cells
}

// startingWith keeps the words that go on from what was typed, safe for a terminal.
func startingWith(typed string, words []string) []string {
	words = slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, typed) })
	for i, word := range words {
		key, about, _ := strings.Cut(word, "\t")
		words[i] = strings.TrimSuffix(report.Clean(key)+"\t"+report.Clean(about), "\t")
	}
	return words
}
