package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/whatif"
)

// tool makes a report from a scenario.
type tool func(context.Context, *model.Scenario, study.Watch) (*report.Report, error)

// toolCommand gives a command its SOURCE, the common flags, and progress on a terminal.
func (a *app) toolCommand(c *cobra.Command, run tool) *cobra.Command {
	var from source
	var to output
	c.Args = needs(aSource)
	c.RunE = func(c *cobra.Command, args []string) error { return a.runTool(c.Context(), args[0], from, to, run) }
	from.flags(c)
	to.flags(c)
	return c
}

func (a *app) runTool(ctx context.Context, name string, from source, to output, run tool) error {
	document, scenario, err := from.load(a, name)
	if err != nil {
		return err
	}
	show, clear := a.progress()
	r, err := run(ctx, scenario, study.Watch{Progress: show})
	clear()
	if err != nil {
		return placed(document, err)
	}
	return to.write(ctx, a, r)
}

func sweepCommand(a *app) *cobra.Command {
	var vary []string
	c := a.toolCommand(&cobra.Command{
		Use:   "sweep SOURCE --vary KEY=FROM:TO:STEP",
		Short: "Optimise again at each value of one field",
		Example: examples(
			"sweep coupler --vary cost.replacement=3000:15000:1200",
			"sweep coupler --vary life.shape --format csv"),
	}, func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		if len(vary) != 1 {
			return nil, usagef("sweep takes one --vary KEY=FROM:TO:STEP; found %d", len(vary))
		}
		key, text, _ := strings.Cut(vary[0], "=")
		span, err := whatif.ParseSpan(s, strings.TrimSpace(key), text)
		if err != nil {
			return nil, err
		}
		return whatif.Sweep(ctx, s, span, watch)
	})
	c.Flags().Var((*repeated)(&vary), "vary",
		"the field and its values, as `KEY=FROM:TO:STEP`; KEY alone goes round the present value")
	return c
}

func trialFlags(c *cobra.Command, trial *whatif.Trial, count string, fallback int) {
	c.Flags().IntVar(&trial.Count, count, fallback, "make `N` "+count)
	c.Flags().Uint64Var(&trial.Seed, "seed", 1,
		"start the random numbers from `SEED`; the same seed gives the same output")
}

// A visitor over SSH shares the host's memory with the others.
const mostVisitorTrials = 100_000

func (a *app) allow(trial whatif.Trial) error {
	if a.Confined && trial.Count > mostVisitorTrials {
		return fmt.Errorf("found %d draws or runs; the limit over SSH is %d", trial.Count, mostVisitorTrials)
	}
	return nil
}

func uncertaintyCommand(a *app) *cobra.Command {
	var vary []string
	var trial whatif.Trial
	c := a.toolCommand(&cobra.Command{
		Use:   "uncertainty SOURCE [--vary KEY=25%]...",
		Short: "Draw uncertain inputs at random, and see how sure the answer is",
		Example: examples(
			"uncertainty coupler",
			"uncertainty coupler --vary cost.replacement=25% --vary life.shape=3:6"),
	}, func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		err := cmp.Or(s.Validate(), a.allow(trial))
		if err != nil {
			return nil, err
		}
		if vary == nil {
			return whatif.DefaultUncertainty(ctx, s, trial, watch)
		}
		inputs, err := whatif.ParseInputs(s, vary)
		if err != nil {
			return nil, err
		}
		return whatif.Uncertainty(ctx, s, inputs, trial, watch)
	})
	c.Flags().Var((*repeated)(&vary), "vary",
		"an uncertain input, as `KEY=25%` or KEY=LOW:HIGH; may be repeated "+
			"(default 25% on every guess, or else on every cost)")
	trialFlags(c, &trial, "draws", whatif.DefaultDraws)
	return c
}

func simulateCommand(a *app) *cobra.Command {
	var trial whatif.Trial
	c := a.toolCommand(&cobra.Command{
		Use:     "simulate SOURCE",
		Short:   "Play the policy with random failures, beside what the formula says",
		Example: examples("simulate coupler", "simulate three-state --runs 100000 --seed 7"),
	}, func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		err := a.allow(trial)
		if err != nil {
			return nil, err
		}
		return whatif.Simulate(ctx, s, trial, watch)
	})
	trialFlags(c, &trial, "runs", whatif.DefaultRuns)
	return c
}
