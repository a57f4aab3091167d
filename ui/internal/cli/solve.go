package cli

import (
	"context"

	"github.com/spf13/cobra"

	"overhaul/ui/internal/study"
)

func init() { commands = append(commands, solveCommand) }

func solveCommand(a *app) *cobra.Command {
	var from source
	var to output
	c := &cobra.Command{
		Use:   "solve SOURCE",
		Short: "Solve a scenario and print the report",
		Example: examples(
			"solve coupler",
			"solve mine.toml --set cost.replacement=6500 --set policy.cycles=4",
			"solve three-state --set 'condition.history=L continue M' --format json"),
		Args: needs(aSource),
		RunE: func(c *cobra.Command, args []string) error { return a.solve(c.Context(), args[0], from, to) },
	}
	from.flags(c)
	to.flags(c)
	return c
}

func (a *app) solve(ctx context.Context, name string, from source, to output) error {
	document, scenario, err := from.load(a, name)
	if err != nil {
		return err
	}
	show, clear := a.progress()
	solution, err := study.Solve(ctx, scenario, study.Watch{Progress: show})
	if clear(); err != nil {
		return placed(document, err)
	}
	return to.write(ctx, a, study.Report(scenario, solution))
}
