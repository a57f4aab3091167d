package fitting

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/fit"
	"overhaul/engine/life"
	"overhaul/ui/internal/report"
)

// failuresPanels draws the model over the mean cumulative function of the records.
func (f *repairFit) failuresPanels(context.Context) ([]report.Panel, error) {
	expected, err := f.expectedFailures(f.histories, f.oldest)
	if err != nil {
		return nil, err
	}
	method := "Lawless and Nadeau's"
	if f.systems == 1 {
		method = "Poisson's"
	} else if !f.trend.Robust {
		method = "the wider of Poisson's and Lawless and Nadeau's"
	}
	observed := stepCurve{steps: f.trend.MCF, to: f.oldest}
	return []report.Panel{{
		Title: "The model over the mean cumulative function",
		Block: &report.Chart{
			X:      f.ageAxis(),
			Y:      report.Axis{Name: "Failures per system", Zero: true},
			Series: []report.Series{expected, observed.estimate("records"), observed.bounds()},
		},
		Caption: trendText(f.trend) + " The bounds are " + method + ".",
	}}, nil
}

func trendText(t fit.Trend) string {
	if math.IsNaN(t.Laplace) {
		return "There are too few failures for the Laplace test."
	}
	verdict := "no clear trend in the rate of failures"
	if t.P < 0.05 && t.Laplace > 0 {
		verdict = "failures come faster with age"
	} else if t.P < 0.05 {
		verdict = "failures come more slowly with age"
	}
	return fmt.Sprintf("Laplace test %s (%s): %s.", report.Fixed(t.Laplace, 2), pText(t.P), verdict)
}

// expectedFailures returns the model's mean cumulative function of some histories, up to an age.
func (f *repairFit) expectedFailures(histories []fit.History, oldest float64) (s report.Series, err error) {
	s = curve(modelName(f.best.Model), report.Main, 0, oldest, func(float64) float64 { return 0 })
	s.Y, err = f.best.Expected(histories, s.X)
	return s, err
}

// hazardPanels draws the hazard of a new system and, where stops change it, that of one real history.
func (f *repairFit) hazardPanels(ctx context.Context) ([]report.Panel, error) {
	var panels []report.Panel
	oldest := f.oldest
	if f.best.Model != fit.PowerLaw {
		history, err := f.historyHazardPanel()
		if err != nil {
			return nil, err
		}
		panels = append(panels, history)
		fromNew, err := life.New(f.best.Life)
		if err != nil {
			return nil, err
		}
		// Few systems run on past five expected failures.
		oldest = min(oldest, fromNew.TimeToAccrue(0, 5))
	}
	chart, err := f.newUnitHazard(ctx, oldest)
	if err != nil {
		return nil, err
	}
	return append(panels, report.Panel{
		Title:   "Hazard from new, were no stop to restore it",
		Block:   chart,
		Caption: "PM can pay only where the hazard rises.",
	}), nil
}

// maxMarkedEvents is the longest history whose PMs are marked on a chart.
const maxMarkedEvents = 60

// historyHazardPanel draws the hazard of the system with the most events, as the slope of its expected failures.
func (f *repairFit) historyHazardPanel() (report.Panel, error) {
	busiest := slices.MaxFunc(f.histories, func(a, b fit.History) int { return len(a.Events) - len(b.Events) })
	expected, err := f.expectedFailures([]fit.History{busiest}, busiest.LastAge())
	if err != nil {
		return report.Panel{}, err
	}
	hazard := report.Series{Name: expected.Name, Role: report.Main, X: expected.X[1:]}
	for i := range hazard.X {
		hazard.Y = append(hazard.Y, (expected.Y[i+1]-expected.Y[i])/(expected.X[i+1]-expected.X[i]))
	}
	chart := &report.Chart{X: f.ageAxis(), Y: f.rateAxis(), Series: []report.Series{hazard}}
	for _, e := range busiest.Events {
		if e.PM && len(busiest.Events) <= maxMarkedEvents {
			chart.Marks = append(chart.Marks, report.Mark{Name: "PM", X: e.Time, Kind: report.Event})
		}
	}
	return report.Panel{
		Title:   "Hazard through the history of " + cmp.Or(busiest.Name, "the system"),
		Block:   chart,
		Caption: "Each drop is a PM or a repair.",
	}, nil
}
