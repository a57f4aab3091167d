package cli

import (
	"github.com/spf13/cobra"

	"overhaul/presets"
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/workbench"
)

func lessonCommand(a *app) *cobra.Command {
	var to output
	var asSource bool
	c := &cobra.Command{
		Use:     "lesson [NAME|FILE]",
		Aliases: []string{"lessons"},
		Short:   "List the lessons, take one, or print it as a handout",
		Example: examples(
			"lesson",
			"lesson repair",
			"lesson repair --output repair.html",
			"lesson repair --source > my-lesson.toml"),
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			return presets.Lessons(), cobra.ShellCompDirectiveDefault
		},
		RunE: func(c *cobra.Command, args []string) error {
			switch {
			case len(args) == 0 && (asSource || to.format != ""):
				return usagef("--source and --format need the NAME or FILE of a lesson")
			case len(args) == 0:
				return a.listLessons(to)
			case asSource && to.format != "":
				return usagef("--source prints TOML, so it takes no --format")
			case asSource:
				text, err := presets.Lesson(args[0])
				if err != nil {
					return err
				}
				return to.send(a, text)
			}
			a.inputs = append(a.inputs, args[0])
			l, err := lesson.Open(a.Library, args[0])
			if err != nil {
				return err
			}
			show, clear := a.progress()
			scenes, err := l.Play(c.Context(), show)
			clear()
			if err != nil {
				return err
			}
			if to.isAsked() || !a.interactive() {
				return to.write(c.Context(), a, lesson.Handout(l.Title, scenes))
			}
			teach := func(w *workbench.Workbench) { w.Teach(l.Title, scenes) }
			return a.runWorkbench(c.Context(), workbench.Options{}, teach)
		},
	}
	to.flags(c)
	c.Flags().BoolVar(&asSource, "source", false, "print the TOML of a lesson that ships, to start your own from")
	return c
}

func (a *app) listLessons(to output) error {
	return to.list(a, presets.Lessons(), func(name string) (string, error) {
		l, err := lesson.Shipped(name)
		if err != nil {
			return "", err
		}
		return a.look().Spell(l.Title), nil
	})
}
