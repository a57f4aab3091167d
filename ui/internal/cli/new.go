package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"overhaul/ui/internal/workbench"
)

func newCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "new",
		Short: "Start a study of your own equipment, from a few questions",
		Long: `new asks which decision you face, then what you know of the equipment's life and
costs, and opens the solved study in the workbench. It needs a terminal.`,
		Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			if !a.interactive() {
				return errors.New("new asks questions, so it needs a terminal; without one, " +
					"start from a preset: 'overhaul presets bearing > mine.toml'")
			}
			ask := func(w *workbench.Workbench) { w.Editor().AskForNew() }
			return a.runWorkbench(c.Context(), workbench.Options{}, ask)
		},
	}
}
