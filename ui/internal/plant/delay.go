package plant

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/inspection"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// inDays is the unit of an estimate of the delay.
var inDays = report.Units{Units: model.Units{Time: "day"}}

// Delay estimates the delay-time model from the inspections, findings and failures of some assets, which go by a
// name. It returns the inspection study too, with the mean costs on record and then the settings. If that has all
// its costs, the report leads with its answer.
func (s Site) Delay(
	ctx context.Context, name string, assets []*records.Asset, settings []model.Setting,
) (*report.Report, *model.Scenario, error) {
	detection, err := detectionAmong(settings)
	if err != nil {
		return nil, nil, fmt.Errorf("--set %w", err)
	}
	lives, costs := s.inspectedLives(assets)
	estimate, err := inspection.EstimateDelay(ctx, lives.Histories, detection)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	evidence := report.Count(estimate.Findings, "finding") + " and " + report.Count(estimate.Failures, "failure")
	scenario := estimate.Scenario(evidence + " of " + name)
	scenario.Title = name
	scenario.Units = inDays.Units
	scenario, err = scenario.With(append(costs.means(delayDigits), settings...)...)
	if err != nil {
		return nil, nil, fmt.Errorf("--set %w", err)
	}
	r := &report.Report{
		Title: "Delay time of " + name,
		Answer: fmt.Sprintf("A defect gives %s of warning on average (95%% bounds: %s).",
			inDays.Span(estimate.MeanDelay.Value), boundsInDays(estimate.MeanDelay)),
		Remarks:  []string{"a defect every " + inDays.Span(1/estimate.DefectRate.Value), "from " + evidence},
		Warnings: delayWarnings(lives, estimate),
		Views:    []*report.View{report.NewView("Estimate", func() report.Panel { return delayPanel(estimate) })},
		Result:   delayResult(estimate),
	}
	return r, scenario, addInspectionPolicy(ctx, r, scenario)
}

// detectionAmong returns the policy.detection that some settings give, since the estimate depends on it.
func detectionAmong(settings []model.Setting) (float64, error) {
	isOther := func(setting model.Setting) bool { return setting.Key != "policy.detection" }
	blank, err := model.New("inspection")
	if err != nil {
		return 0, err
	}
	given, err := blank.With(slices.DeleteFunc(slices.Clone(settings), isOther)...)
	if err != nil {
		return 0, err
	}
	return given.Study.(*model.Inspection).Policy.Detection, nil
}

// addInspectionPolicy puts the study's answer at the head of the report, or says which costs it lacks.
func addInspectionPolicy(ctx context.Context, r *report.Report, scenario *model.Scenario) error {
	unknown := scenario.UnknownCosts()
	if unknown != nil {
		r.Warnings = append(r.Warnings, "For an interval, also --set "+strings.Join(unknown, " and ")+".")
		return nil
	}
	solution, err := study.Solve(ctx, scenario, study.Watch{})
	if err != nil {
		return err
	}
	policy := study.Report(scenario, solution)
	r.Answer = policy.Answer + " " + r.Answer
	r.Headline = policy.Headline
	r.Warnings = append(r.Warnings, policy.Warnings...)
	r.Inputs = scenario
	r.Result = r.Result.With("policy", policy.Result)
	confidence := policy.View(report.ConfidenceView)
	if confidence != nil {
		r.Views = append(r.Views, confidence)
	}
	return nil
}

func delayWarnings(lives inspection.Lives, e *inspection.DelayEstimate) (warnings []string) {
	if e.MeanDelay.High > 10*e.MeanDelay.Low {
		warnings = append(warnings, "The records say little about the delay. Check it against what the crew has seen.")
	}
	if e.Detection == 1 {
		warnings = append(warnings, "Inspections are taken to miss nothing. If they can, --set policy.detection.")
	}
	if lives.Overruled > 0 {
		warnings = append(warnings, "Left out, as at the very time of a finding or a failure: "+
			report.Count(lives.Overruled, "clean inspection")+".")
	}
	if lives.Untimed > 0 {
		warnings = append(warnings, "Left out, as at the very time of the work before: "+
			report.Count(lives.Untimed, "failure or finding")+".")
	}
	return warnings
}

func boundsInDays(b inspection.Bounded) string {
	if math.IsInf(b.High, 1) {
		return inDays.Span(b.Low) + " or more"
	}
	return report.Short(report.Significant(b.Low, 3)) + " to " + inDays.Span(b.High)
}

func delayPanel(e *inspection.DelayEstimate) report.Panel {
	rate := e.DefectRate
	between := inspection.Bounded{Value: 1 / rate.Value, Low: 1 / rate.High, High: 1 / rate.Low}
	shape := "The records do not show that the delay is other than exponential."
	if e.Shape != 1 {
		shape = "The delay is Weibull, of shape " + report.Digits(e.Shape, 2) + "."
	}
	columns := []report.Column{{Name: "Mean time", Left: true}, {Name: "Estimate"}, {Name: "95% bounds"}}
	rows := []report.Row{
		{Cells: []string{"to a defect", inDays.Span(between.Value), boundsInDays(between)}},
		{Cells: []string{"from defect to failure", inDays.Span(e.MeanDelay.Value), boundsInDays(e.MeanDelay)}},
	}
	return report.Panel{Title: "Estimates, in days of running", Block: report.NewTable(columns, rows), Caption: shape}
}

func delayResult(e *inspection.DelayEstimate) report.Result {
	bounds := func(b inspection.Bounded) [2]*float64 {
		if math.IsInf(b.High, 1) {
			return [2]*float64{&b.Low, nil}
		}
		return [2]*float64{&b.Low, &b.High}
	}
	return report.Encoded(struct {
		Unit          string                 `json:"unit"`
		Findings      int                    `json:"findings"`
		Failures      int                    `json:"failures"`
		Parameters    map[string]float64     `json:"parameters"`
		Bounds        map[string][2]*float64 `json:"bounds"`
		LogLikelihood float64                `json:"log_likelihood"`
	}{
		Unit:     inDays.Time,
		Findings: e.Findings,
		Failures: e.Failures,
		Parameters: map[string]float64{
			"defect_rate": e.DefectRate.Value, "mean_delay": e.MeanDelay.Value, "delay_shape": e.Shape,
		},
		Bounds:        map[string][2]*float64{"defect_rate": bounds(e.DefectRate), "mean_delay": bounds(e.MeanDelay)},
		LogLikelihood: e.LogLikelihood,
	})
}
