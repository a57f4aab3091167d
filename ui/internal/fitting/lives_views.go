package fitting

import (
	"context"
	"math"

	"overhaul/ui/internal/report"
)

// reliabilityPanel draws the fitted R(t) over the curve that assumes no distribution.
func (f *lifeFit) reliabilityPanel() report.Panel {
	steps := f.survival
	atEntry := f.life.CumHazard(f.entry)
	reliability := func(t float64) float64 { return math.Exp(atEntry - f.life.CumHazard(t)) }
	fitted := curve(modelName(f.best.Model), report.Main, f.entry, f.oldest, reliability)
	chart := &report.Chart{X: f.ageAxis(), Y: report.Axis{Name: "Still working", Percent: true}}

	estimator := "Kaplan-Meier"
	if f.intervalCensored {
		estimator = "Turnbull"
	}
	caption := estimator + " takes the records alone, with no distribution."
	if f.intervalCensored { // nothing is known of the curve between inspections
		points := report.Series{Name: estimator, Shape: report.Points, Role: report.Main}
		for _, i := range drawnPositions(len(steps)) {
			points.X = append(points.X, steps[i].Time)
			points.Y = append(points.Y, steps[i].Value)
		}
		fitted.Role = report.Plain
		chart.Series = []report.Series{fitted, points}
	} else {
		observed := stepCurve{steps: steps, from: f.entry, to: f.oldest, first: 1}
		chart.Series = []report.Series{fitted, observed.estimate(estimator), observed.bounds()}
		caption += " Its bounds are Greenwood's."
	}
	if f.entry > 0 {
		caption += " Both curves are of units that reached age " + f.ageText(f.entry) + "."
	}
	return report.Panel{Title: "The fit over " + estimator, Block: chart, Caption: caption}
}

func (f *lifeFit) hazardPanels(ctx context.Context) ([]report.Panel, error) {
	chart, err := f.newUnitHazard(ctx, f.oldest)
	if err != nil {
		return nil, err
	}
	return []report.Panel{{
		Title:   "Hazard by age",
		Block:   chart,
		Caption: "PM can pay only where the hazard rises. The bounds hold if the distribution is the right one.",
	}}, nil
}
