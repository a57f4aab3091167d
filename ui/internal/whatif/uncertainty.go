package whatif

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// DefaultDraws is how many draws a Monte Carlo run makes when nothing else is said.
const DefaultDraws = 10_000

// uncertainty writes the report of a Monte Carlo run.
type uncertainty struct {
	*whatif.Uncertainty
	trial   Trial
	cost    solver.Quantity // of the nominal solution
	inputs  []inputJSON
	clipped []string // the keys whose range was cut
}

type uncertaintyJSON struct {
	Draws          int                `json:"draws"`
	Seed           uint64             `json:"seed"`
	NominalCost    float64            `json:"nominal_cost"`
	Cost           *whatif.Spread     `json:"cost"`
	Regret         *whatif.Spread     `json:"regret"`
	Undercut       float64            `json:"kept_misses"`
	MissesTarget   float64            `json:"misses_target"`
	Inputs         []inputJSON        `json:"inputs"`
	Regression     *whatif.Regression `json:"regression"`
	KeptRegression *whatif.Regression `json:"kept_regression"`
	Policy         []policyPartJSON   `json:"policy"`
}

type inputJSON struct {
	Key         string  `json:"key"`
	Name        string  `json:"name"`
	Low         float64 `json:"low"`
	High        float64 `json:"high"`
	Correlation float64 `json:"correlation"`
}

type policyPartJSON struct {
	Name   string         `json:"name"`
	Wins   []winJSON      `json:"wins,omitempty"`
	Spread *whatif.Spread `json:"spread,omitempty"`
	Never  float64        `json:"never,omitempty"`
}

type winJSON struct {
	Choice string  `json:"choice"`
	Share  float64 `json:"share"`
}

// Uncertainty draws the inputs at random, and optimises again for each draw.
func Uncertainty(
	ctx context.Context, s *model.Scenario, inputs []whatif.InputDistribution, trial Trial, watch study.Watch,
) (*report.Report, error) {
	u, err := draw(ctx, s, inputs, trial, watch)
	if err != nil {
		return nil, err
	}
	return u.report(), nil
}

// DefaultUncertainty is Uncertainty over the scenario's guesses or, if none can be varied, CostUncertainty.
func DefaultUncertainty(
	ctx context.Context, s *model.Scenario, trial Trial, watch study.Watch,
) (*report.Report, error) {
	restated, ranges, err := guessRanges(s)
	if err != nil {
		return nil, err
	}
	if len(ranges) == 0 {
		return CostUncertainty(ctx, s, trial, watch)
	}
	inputs, err := ParseInputs(restated, ranges)
	if err != nil {
		return nil, err
	}
	return Uncertainty(ctx, restated, inputs, trial, watch)
}

// CostUncertainty is Uncertainty over the costs alone. It warns if errors in the lives would lose much more.
func CostUncertainty(ctx context.Context, s *model.Scenario, trial Trial, watch study.Watch) (*report.Report, error) {
	inputs, err := ParseInputs(s, nil)
	if err != nil {
		return nil, err
	}
	costs, err := draw(ctx, s, inputs, trial, watch)
	if err != nil {
		return nil, err
	}
	r := costs.report()
	warning := costs.livesWarning(ctx)
	if warning != "" {
		r.Warnings = append(r.Warnings, warning)
	}
	return r, preempt.Check(ctx)
}

// livesWarning makes a short run over the lives and what a repair does. It is empty unless they matter much more
// than the costs or put a target at risk, or if that run has no answer.
func (u uncertainty) livesWarning(ctx context.Context) string {
	const draws, muchMore, worthSaying = 200, 3, 0.005
	s, ranges, err := lifeRanges(u.Nominal.Scenario)
	if err != nil || ranges == nil || u.Regret == nil {
		return ""
	}
	inputs, err := ParseInputs(s, ranges)
	if err != nil {
		return ""
	}
	short := Trial{Seed: u.trial.Seed, Count: min(draws, u.trial.Count)}
	lives, err := draw(ctx, s, inputs, short, study.Watch{Previous: u.Nominal})
	if err == nil && lives.MissesTarget >= u.MissesTarget+materialMisses {
		const text = "Only the costs were varied. With errors of up to %g%% in the lives, " +
			"this plan misses your target in %s of draws. Vary those too, as with --vary %s."
		return fmt.Sprintf(text, usualPercent, report.Percent(lives.MissesTarget), ranges[0])
	}
	if err != nil || lives.Regret == nil || lives.Regret.Mean < max(muchMore*u.Regret.Mean,
		worthSaying*math.Abs(u.cost.Value)) {
		return ""
	}
	return fmt.Sprintf("Only the costs were varied. Errors of up to %g%% in the lives, and in what a repair does, "+
		"would lose %s on average. Vary those too, as with --vary %s.", usualPercent,
		lives.regretText(lives.Regret.Mean), ranges[0])
}

func draw(
	ctx context.Context, s *model.Scenario, inputs []whatif.InputDistribution, trial Trial, watch study.Watch,
) (uncertainty, error) {
	options := engineOptions(watch)
	if watch.Interim != nil {
		options.Interim = func(soFar *whatif.Uncertainty) {
			watch.Interim(newUncertainty(soFar, inputs, trial).report())
		}
	}
	found, err := whatif.MonteCarlo(ctx, s, inputs, trial, options)
	if err != nil {
		return uncertainty{}, err
	}
	return newUncertainty(found, inputs, trial), nil
}

func newUncertainty(found *whatif.Uncertainty, inputs []whatif.InputDistribution, trial Trial) uncertainty {
	u := uncertainty{Uncertainty: found, trial: trial, cost: found.Nominal.Summary().Cost}
	for i, input := range inputs {
		low, high := input.Range()
		name := inputName(found.Nominal.Scenario, input.Key)
		u.inputs = append(u.inputs, inputJSON{input.Key, name, low, high, found.Correlations[i]})
		if input.Clipped {
			u.clipped = append(u.clipped, input.Key)
		}
	}
	return u
}

func (u uncertainty) report() *report.Report {
	r := newReport(u.Nominal)
	costName := strings.ToLower(u.cost.Name)
	r.Answer = fmt.Sprintf("Nine times in ten, the %s is %s.", costName, costRange(u.cost, u.Cost.P05, u.Cost.P95))
	foremost := u.rankedInputs()[0].Name
	if u.MissesTarget >= materialMisses {
		r.Answer = u.missSentence() + u.saferInterval() + " " + r.Answer
		foremost = cmp.Or(u.missCause(), foremost)
	} else if u.Regret != nil {
		r.Answer += " Keeping this policy loses " + u.regretText(u.Regret.Mean) + " on average."
	}
	r.Headline = report.Figure{Name: "Mean " + costName, Value: u.Cost.Mean, Text: u.cost.Format(u.Cost.Mean)}
	draws := report.Count(u.Draws, "draw")
	if u.Draws+u.Failed < u.trial.Count {
		draws += " so far"
	}
	r.Remarks = []string{draws, foremost + " matters most"}
	if u.LifeDrawn {
		r.Remarks = []string{draws + ", each with a life from the fit", "of the rest, " + r.Remarks[1]}
	}
	r.Warnings = append(r.Warnings, u.warnings()...)
	r.Result = u.result
	r.Rows = "inputs"
	r.Views = u.views()
	return r
}

func (u uncertainty) warnings() (warnings []string) {
	if u.Failed > 0 {
		const text = "The figures leave out %s with no answer. For one: %v"
		warnings = append(warnings, fmt.Sprintf(text, report.Count(u.Failed, "draw"), u.Err))
	}
	for _, key := range u.clipped {
		warnings = append(warnings, "The range of "+key+" was cut to what the field allows.")
	}
	switch {
	case u.MissesTarget >= materialMisses:
		warnings = append(warnings, "The regret counts only money, and no loss for a missed target.")
	case u.MissesTarget > 0:
		warnings = append(warnings, u.missSentence())
	case u.Undercut > 0:
		warnings = append(warnings, "In "+report.Percent(u.Undercut)+" of draws this plan costs less than the best "+
			"that the search allows, so it may break a limit there. The regret counts those as 0.")
	}
	return warnings
}

func (u uncertainty) result() (json.RawMessage, error) {
	out := uncertaintyJSON{
		Draws:          u.Draws,
		Seed:           u.trial.Seed,
		NominalCost:    u.cost.Value,
		Cost:           u.Cost,
		Regret:         u.Regret,
		Undercut:       u.Undercut,
		MissesTarget:   u.MissesTarget,
		Inputs:         u.inputs,
		Regression:     u.Regression,
		KeptRegression: u.KeptRegression,
	}
	for _, part := range u.Policy {
		encoded := policyPartJSON{Name: part.Nominal.Name, Spread: part.Spread, Never: part.Never}
		for _, win := range part.Wins {
			encoded.Wins = append(encoded.Wins, winJSON{Choice: part.Nominal.Format(win.Value), Share: win.Share})
		}
		out.Policy = append(out.Policy, encoded)
	}
	return json.Marshal(out)
}

// regretText writes a regret as a share of the mean cost, where there is one.
func (u uncertainty) regretText(regret float64) string {
	share := regret / math.Abs(u.Cost.Mean)
	switch {
	case share < 1e-6 || regret == 0:
		return "nothing"
	case share < 1e-4:
		return "under 0.01%"
	case report.Finite(share):
		return report.Percent(share)
	}
	return u.cost.Format(regret)
}

// rankedInputs puts first the input that is most strongly correlated with the cost.
func (u uncertainty) rankedInputs() []inputJSON {
	return slices.SortedStableFunc(slices.Values(u.inputs), func(a, b inputJSON) int {
		return cmp.Compare(math.Abs(b.Correlation), math.Abs(a.Correlation))
	})
}
