package fitting

import (
	"context"
	"fmt"
	"math"

	"overhaul/engine/fit"
	"overhaul/ui/internal/report"
)

type fitCheckResult struct {
	Passed   bool    `json:"passed"`
	Age      float64 `json:"age"`
	Observed float64 `json:"observed"`
	Fitted   float64 `json:"fitted"`
	B10      finite  `json:"b10"`
	Median   finite  `json:"median"`
}

// check holds the fit against the curve that assumes no distribution, and keeps that curve for the views.
func (f *lifeFit) check(ctx context.Context) (err error) {
	f.survival, err = fit.Survival(ctx, f.records)
	f.misfit = fit.WorstMisfit(f.life, f.records, f.survival)
	return err
}

func (f *lifeFit) checkResult() fitCheckResult {
	return fitCheckResult{
		Passed:   !f.misfit.Serious(),
		Age:      f.misfit.Age,
		Observed: f.misfit.Observed,
		Fitted:   f.misfit.Fitted,
		B10:      finite(fit.AgeOn(f.survival, 0.1)),
		Median:   finite(fit.AgeOn(f.survival, 0.5)),
	}
}

func (f *lifeFit) misfitWarning() string {
	m := f.misfit
	remedy := "Do not rely on its B10. The view Reliability shows where it strays."
	if f.Posterior == nil {
		remedy = "Do not rely on its B10. Leave out --model to try mixtures and thresholds too."
	}
	return fmt.Sprintf("The fit does not follow the records: by age %s it has %s failed, and they show %s. %s",
		f.ageText(m.Age), report.Percent(m.Fitted), report.Percent(m.Observed), remedy)
}

// agesText gives the ages by which 10% and half have failed, from the source that deserves most trust: the records
// themselves if the fit strays from them, all plausible models if the failures are few, and otherwise the fit.
func (f *lifeFit) agesText() string {
	b10, median := f.best.B10.Value, f.best.Median.Value
	source := ""
	switch {
	case f.misfit.Serious() && f.entry == 0 && !math.IsInf(fit.AgeOn(f.survival, 0.1), 1):
		source = "In the records, "
		b10, median = fit.AgeOn(f.survival, 0.1), fit.AgeOn(f.survival, 0.5)
	case f.beyondRecords():
		return fmt.Sprintf("%s fail by age %s, the oldest on record.",
			report.Percent(f.failedBy(f.oldest)), f.ageText(f.oldest))
	case f.Posterior != nil && f.best.Failures < FewFailures && !f.best.KnownShape:
		source = "Allowing for so few, "
		b10 = report.Significant(f.Posterior.AgeAt(0.1), 3)
		median = report.Significant(f.Posterior.AgeAt(0.5), 3)
	}
	if math.IsInf(median, 1) {
		return source + "10% fail by age " + f.ageText(b10) + "."
	}
	return fmt.Sprintf("%s10%% fail by age %s, and half by %s.", source, f.ageText(b10), f.ageText(median))
}

// beyondRecords reports whether the median is too far beyond the records to lead with.
func (f *lifeFit) beyondRecords() bool { return f.best.Median.Value > 3*f.oldest }
