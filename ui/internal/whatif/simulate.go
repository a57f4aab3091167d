package whatif

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// DefaultRuns is how many lives a simulation plays when nothing else is said.
const DefaultRuns = 20_000

// mostShown caps the events of the sample run that are reported.
const mostShown = 2000

const periodsPassed = "Periods passed"

// simulation is the JSON result of playing a policy.
type simulation struct {
	Runs     int           `json:"runs"`
	Seed     uint64        `json:"seed"`
	Mean     float64       `json:"mean"`
	Low      float64       `json:"low"`
	High     float64       `json:"high"`
	Formula  float64       `json:"formula"`
	CostOf   string        `json:"cost_of"` // "year", or what a run is called
	Cost     *spread       `json:"cost"`
	Timeline []eventResult `json:"timeline"`

	noun   string
	length float64
	shown  int
	units  report.Units
	clock  string // names the time axis
}

type eventResult struct {
	Time  float64 `json:"time"`
	Event string  `json:"event"`
	Cost  float64 `json:"cost"`
}

// Simulate plays a scenario's policy with random failures.
func Simulate(ctx context.Context, s *model.Scenario, trial Trial, watch study.Watch) (*report.Report, error) {
	solution, err := study.Solve(ctx, s, study.Watch{Previous: watch.Previous})
	if err != nil {
		return nil, err
	}
	process, err := solution.Process()
	if err != nil {
		return nil, err
	}
	out, err := simulate.Play(ctx, process, simulate.Options{Seed: trial.Seed, Runs: trial.Count, Period: s.Units.Year(), Progress: watch.Progress})
	if err != nil {
		return nil, err
	}
	summary, units := solution.Summary(), report.Units{Units: s.Units}
	m := simulation{Runs: trial.Count, Seed: trial.Seed, Mean: out.Mean, Low: out.Low, High: out.High, Formula: summary.Cost.Value,
		CostOf: process.Noun, Cost: spreadOf(out.Costs), Timeline: []eventResult{}, noun: process.Noun, length: out.Length, shown: out.Shown, units: units, clock: "Time, " + units.Times()}
	if out.ByPeriod {
		m.CostOf = "year"
	}
	if process.Total {
		m.clock = periodsPassed
	}
	for _, e := range out.Sample {
		if e.Lane != "" && len(m.Timeline) == mostShown {
			m.length = e.Time
			break
		} else if e.Lane != "" {
			m.Timeline = append(m.Timeline, eventResult{e.Time, e.Lane, e.Cost})
		}
	}
	r := newReport(s, solution)
	m.describe(r, summary.Cost, summary.Bound)
	return r, nil
}

func plural(noun string) string {
	if stem, ok := strings.CutSuffix(noun, "fe"); ok {
		return stem + "ves"
	}
	if strings.HasSuffix(noun, "ch") {
		return noun + "es"
	}
	return noun + "s"
}

func (m simulation) describe(r *report.Report, cost study.Quantity, bound float64) {
	r.Answer = fmt.Sprintf("Simulated: %s. The formula gives %s.", cost.Format(m.Mean), report.Number(m.Formula))
	r.Headline = report.Figure{Name: "95% interval", Value: m.Mean, Text: report.Digits(m.Low, 5) + " to " + report.Digits(m.High, 5)}
	r.Remarks = []string{report.Count(m.Runs, "run"), fmt.Sprint("seed ", m.Seed)}
	if m.High-m.Low <= 1e-9*math.Abs(m.Mean) {
		r.Headline.Name, r.Headline.Text = "", "Every run costs the same"
	}
	half := (m.High-m.Low)/2 + 1e-7*math.Abs(m.Formula)
	switch miss := math.Abs(m.Mean - m.Formula); {
	case miss <= half:
		r.Answer += " They agree."
	case miss <= half+bound:
		r.Answer += " They agree within the formula's error bound."
	case miss <= 2*half+bound:
		r.Answer += " That is just outside the interval, as 1 seed in 20 is."
	default:
		r.Warnings = append(r.Warnings, "The two differ by "+cost.Format(miss)+", which is more than chance explains. The study's page in the docs says where its formula is approximate.")
	}
	r.Result, r.Rows = report.Encoded(m), "timeline"
	r.Views = []*report.View{report.NewView("Spread", m.spreadPanel), report.NewView("Timeline", m.timeline)}
}

func (m simulation) spreadPanel() report.Panel {
	chart := m.Cost.histogram(report.Axis{Name: withUnit("Cost of one "+m.CostOf, m.units.Currency)}, plural(m.CostOf))
	chart.Marks = []report.Mark{{Name: "mean", X: m.Cost.Mean, Kind: report.Event}}
	return report.Panel{Title: "What one " + m.CostOf + " costs, simulated", Block: chart,
		Caption: fmt.Sprintf("The mean is %s. One %s in 20 is above %s.", m.units.Amount(m.Cost.Mean), m.CostOf, m.units.Amount(m.Cost.P95))}
}

// A small screen has room for so many. Further kinds of event share the last lane.
const mostLanes, mostDrawn = 9, 60

func (m simulation) timeline() report.Panel {
	panel := report.Panel{Title: "One run, simulated", Block: report.Text{"Nothing happened in it."}}
	if m.shown > 1 {
		panel.Title = fmt.Sprintf("%d %s on end, simulated", m.shown, plural(m.noun))
	} else if m.noun == "life" {
		panel.Title = "One life, simulated"
	}
	chart := &report.Chart{X: report.Axis{Name: m.clock, Max: m.length, Whole: m.clock == periodsPassed},
		Series: []report.Series{{Shape: report.Points}, {Shape: report.Points}}} // failures, then the rest
	if len(m.Timeline) > mostDrawn {
		chart.X.Max, m.Timeline = m.Timeline[mostDrawn].Time, m.Timeline[:mostDrawn]
		panel.Caption = fmt.Sprintf("These are its first %d events.", mostDrawn)
	}
	var events [2][]eventResult
	for _, e := range m.Timeline {
		lane, kind := slices.Index(chart.Y.Labels, e.Event), 1
		if lane < 0 && len(chart.Y.Labels) == mostLanes {
			lane, chart.Y.Labels[mostLanes-1] = mostLanes-1, "others"
		} else if lane < 0 {
			lane, chart.Y.Labels = len(chart.Y.Labels), append(chart.Y.Labels, e.Event)
		}
		if strings.Contains(e.Event, "fail") || strings.Contains(e.Event, "break") {
			kind = 0
		}
		s := &chart.Series[kind]
		s.X, s.Y, events[kind], panel.Block = append(s.X, e.Time), append(s.Y, float64(lane)), append(events[kind], e), chart
	}
	chart.Read = func(kind, i int) report.Reading {
		e := events[kind][i]
		return report.Reading{Text: fmt.Sprintf("At %s: %s, costing %s", report.Short(e.Time), e.Event, m.units.Amount(e.Cost))}
	}
	return panel
}
