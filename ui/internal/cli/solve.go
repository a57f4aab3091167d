package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/whatif"
)

// mostFaults is how many bad rows are told on standard error. The output has them all.
const mostFaults = 20

func solveCommand(a *app) *cobra.Command {
	var from source
	var to output
	var each string
	var rows tableSource
	c := &cobra.Command{
		Use:   "solve SOURCE",
		Short: "Solve a scenario, or a fleet of them, and print the report",
		Example: examples(
			"solve coupler",
			"solve mine.toml --set cost.replacement=6500 --set policy.cycles=4",
			"solve three-state --set 'condition.history=L continue M' --format json",
			"solve mine.toml --each fleet.csv --output policies.csv"),
		Args: needs(aSource),
		RunE: func(c *cobra.Command, args []string) error {
			if c.Flags().Changed("each") {
				return a.solveEach(c.Context(), args[0], from, to, each, rows)
			}
			return a.solve(c.Context(), args[0], from, to)
		},
	}
	from.flags(c)
	to.flags(c)
	c.Flags().StringVar(&each, "each", "",
		"solve once for each row of a `TABLE`, whose columns are scenario keys or are carried through")
	rows.flags(c)
	return c
}

func (a *app) solve(ctx context.Context, name string, from source, to output) error {
	return a.runTool(ctx, name, from, to, solveOnce)
}

func solveOnce(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
	solution, err := study.Solve(ctx, s, watch)
	if err != nil {
		return nil, err
	}
	return study.Report(s, solution), nil
}

func (a *app) solveEach(ctx context.Context, name string, from source, to output, each string,
	rows tableSource) error {
	if name == "-" && each == "-" {
		return usagef("standard input cannot be both the SOURCE and the TABLE")
	}
	var faults []error
	solveFleet := func(ctx context.Context, s *model.Scenario, watch study.Watch) (r *report.Report, err error) {
		err = rows.read(a, answers.Fleet, each, func(name string, data []byte, options sheet.Options) error {
			table, err := sheet.ReadContext(ctx, name, data, options, whatif.KeyColumns(s)...)
			if err == nil {
				r, faults, err = whatif.Fleet(ctx, s, table, watch)
			}
			return err
		})
		return r, err
	}
	err := a.runTool(ctx, name, from, to, solveFleet)
	if err != nil || faults == nil {
		return err
	}
	for _, fault := range faults[:min(len(faults), mostFaults)] {
		a.tell("%v", fault)
	}
	return fmt.Errorf("%s could not be solved", report.Count(len(faults), "row"))
}
