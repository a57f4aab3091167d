package fitting

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// FewFailures is the count of failures under which a report calls its fit rough.
const FewFailures = 10

// fitted is what the reports of lives and of histories share.
type fitted struct {
	fit.Ranking
	best   *fit.Estimate // the one that is shown
	shape  fit.Parameter // of a Weibull hazard, which judges wear; it has no Name if there is none
	source string
	units  report.Units
}

func newFitted(ctx context.Context, ranking fit.Ranking, source string, o Options) fitted {
	best := ranking.Choose(o.Prefer)
	if !o.weighsModels() {
		ranking.Posterior = nil
	}
	return fitted{
		Ranking: ranking,
		best:    best,
		shape:   best.WeibullShape(ctx),
		source:  source,
		units:   report.Units{Units: model.Units{Time: o.Unit}},
	}
}

// ranksModels reports whether all the models that apply are fitted.
func (o Options) ranksModels() bool {
	return o.Model == "" || o.Model == allLives || o.Model == allRepairs
}

// weighsModels reports whether the policy is decided across the models, and not on one that the user chose.
func (o Options) weighsModels() bool { return o.ranksModels() && o.Prefer == "" }

// wonRanking reports whether the model that is shown beat some other.
func (f fitted) wonRanking() bool { return len(f.Estimates) > 1 && f.best == f.Estimates[0] }

// verdict is the first sentence of an answer. The caller words the two cases in which the records are clear.
func (f fitted) verdict(wearsOut, improves string) string {
	wear := fit.WearOf(f.shape)
	few := f.best.Failures < FewFailures
	switch {
	case f.best.KnownShape:
		return "The shape is taken as " + report.Short(f.best.Parameters[0].Value) + "."
	case few && (wear == fit.WearUnproven || f.best.Credible):
		return "The failures are too few to prove wear-out or to rule it out."
	case wear == fit.WearUnproven:
		return "Wear-out is not proven."
	case few && wear == fit.Improves:
		return "The few failures point to early faults, and not to wear."
	case wear == fit.Improves:
		return improves
	case few:
		return "The few failures point to wear-out."
	}
	return wearsOut
}

// noWearWarnings say that the records show no wear, if they do not.
func (f fitted) noWearWarnings() []string {
	evidence := "shape " + threeDigits(f.shape.Value) + ", 95% bounds " + boundsText(f.shape, threeDigits)
	wear := fit.WearOf(f.shape)
	switch {
	case f.shape.Name == "" || f.best.KnownShape || f.best.Credible:
	case wear == fit.Improves:
		return []string{"No wear-out: the hazard falls with age (" + evidence + "), so PM cannot pay. " +
			"Look for faults of making or fitting."}
	case wear == fit.WearUnproven:
		return []string{"The records do not show wear-out (" + evidence + "). Without it PM cannot pay."}
	}
	return nil
}

// warnings returns those that any fit may earn.
func (f fitted) warnings() []string {
	warnings := f.noWearWarnings()
	failures := report.Count(f.best.Failures, "failure")
	switch {
	case f.best.KnownShape && f.best.Failures == 0:
		return append(warnings, "Nothing has failed, so the scale is what it would be if one failure came now "+
			"(Weibayes). Its lower bound is one-sided, at 95%.")
	case f.best.Failures == 0:
		return append(warnings, "Nothing has failed, so the estimate rests on the priors, "+
			"and takes the oldest unit to be about to fail. That is cautious.")
	case f.best.Credible:
		return append(warnings, "The data are thin: with "+failures+" there is no maximum-likelihood fit, "+
			"so the estimate and its bounds rest on the priors too.")
	case f.best.Failures < FewFailures && f.Posterior != nil && f.Posterior.Estimate().Credible:
		steadier := f.Posterior.Estimate()
		return append(warnings, "The data are thin: with only "+failures+" the fit is rough, and even its bounds are "+
			"too narrow. A study starts from a steadier estimate ("+modelName(steadier.Model)+": "+
			parametersText(steadier)+").")
	case f.best.Failures < FewFailures:
		return append(warnings, "The data are thin: with only "+failures+" the fit is rough, "+
			"and even its bounds are too narrow.")
	}
	return warnings
}

// outcome completes a report with its answer, and with the scenario that starts from the fit.
func (f fitted) outcome(ctx context.Context, r *report.Report, verdict, facts string, o Options) *Outcome {
	outcome := &Outcome{Report: r, estimate: f.best, units: f.units.Units, verdict: verdict, facts: facts}
	outcome.noWear = f.noWearWarnings()
	if f.Posterior != nil {
		outcome.estimate = f.Posterior.Estimate()
	}
	outcome.compose("")
	outcome.Scenario, outcome.Unusable = f.scenario(ctx, o)
	return outcome
}

func modelName(key string) string { return study.ModelName(key) }

var shortNames = map[string]string{
	fit.RepairFactor: "repair", fit.PMFactor: "PM", "parts.1.share": "share",
	"parts.1.shape": "shape", "parts.1.scale": "scale", "parts.2.shape": "then shape", "parts.2.scale": "scale",
}

// parametersText writes an estimate's parameters on one line.
func parametersText(e *fit.Estimate) string {
	var parts []string
	parameters := e.Parameters
	last := len(parameters) - 1
	if parameters[last].Name == "parts.1.share" { // it belongs with the first part
		parameters = slices.Concat(parameters[last:], parameters[:last])
	}
	for _, p := range parameters {
		parts = append(parts, cmp.Or(shortNames[p.Name], p.Name)+" "+threeDigits(p.Value))
	}
	return strings.Join(parts, ", ")
}

// boundsText writes a parameter's bounds, either of which may be open.
func boundsText(p fit.Parameter, format func(float64) string) string {
	hasLow := !math.IsInf(p.Low, 0)
	hasHigh := !math.IsInf(p.High, 0)
	switch {
	case hasLow && hasHigh:
		return format(p.Low) + " to " + format(p.High)
	case hasLow:
		return format(p.Low) + " or more"
	case hasHigh:
		return "up to " + format(p.High)
	}
	return "none"
}

func threeDigits(x float64) string { return report.Digits(x, 3) }

// ageText writes an age, bare if the table names no unit.
func (f fitted) ageText(t float64) string {
	if f.units.Time == "" || math.IsInf(t, 1) {
		return report.Short(t)
	}
	return f.units.Span(t)
}

// withTimeUnit adds the unit of time to a label, if the table names one.
func (f fitted) withTimeUnit(label string) string {
	if f.units.Time == "" {
		return label
	}
	return label + ", " + f.units.Times()
}
