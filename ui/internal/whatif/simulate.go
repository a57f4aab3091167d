package whatif

import (
	"context"
	"encoding/json"
	"fmt"
	"math"

	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// DefaultRuns is how many runs a simulation plays when nothing else is said.
const DefaultRuns = 20_000

// simulation writes the report of one.
type simulation struct {
	*whatif.Simulation
	trial   Trial
	formula solver.Summary
	units   report.Units
}

type simulationJSON struct {
	Runs     int            `json:"runs"`
	Seed     uint64         `json:"seed"`
	Mean     float64        `json:"mean"`
	Low      float64        `json:"low"`
	High     float64        `json:"high"`
	Formula  float64        `json:"formula"`
	CostOf   string         `json:"cost_of"`
	Cost     *whatif.Spread `json:"cost"`
	Timeline []eventJSON    `json:"timeline"`
}

type eventJSON struct {
	Time  float64 `json:"time"`
	Event string  `json:"event"`
	Cost  float64 `json:"cost"`
}

// Simulate plays a scenario's policy with random failures.
func Simulate(ctx context.Context, s *model.Scenario, trial Trial, watch study.Watch) (*report.Report, error) {
	played, err := whatif.Simulate(ctx, s, trial, engineOptions(watch))
	if err != nil {
		return nil, err
	}
	units := report.Units{Units: s.Units}
	return simulation{Simulation: played, trial: trial, formula: played.Nominal.Summary(), units: units}.report(), nil
}

func (m simulation) report() *report.Report {
	r := newReport(m.Nominal)
	cost := m.formula.Cost
	r.Answer = fmt.Sprintf("Simulated: %s. The formula gives %s.", cost.Format(m.Mean), report.Number(cost.Value))
	halfWidth := (m.High-m.Low)/2 + 1e-7*math.Abs(cost.Value)
	gap := math.Abs(m.Mean - cost.Value)
	switch {
	case gap <= halfWidth:
		r.Answer += " They agree."
	case gap <= halfWidth+m.formula.Bound:
		r.Answer += " They agree within the formula's error bound."
	case gap <= 2*halfWidth+m.formula.Bound:
		r.Answer += " That is just outside the interval, as 1 seed in 20 is."
	default:
		r.Warnings = append(r.Warnings, "The two differ by "+cost.Format(gap)+", which is more than chance explains. "+
			"The study's page in the docs says where its formula is approximate.")
	}
	ends := report.Digits(m.Low, 5) + " to " + report.Digits(m.High, 5)
	r.Headline = report.Figure{Name: "95% interval", Value: m.Mean, Text: ends}
	if m.High-m.Low <= 1e-9*math.Abs(m.Mean) {
		r.Headline = report.Figure{Value: m.Mean, Text: "Every run costs the same"}
	}
	r.Remarks = []string{report.Count(m.trial.Count, "run"), fmt.Sprint("seed ", m.trial.Seed)}
	r.Result = m.result
	r.Rows = "timeline"
	r.Views = []*report.View{report.NewView("Spread", m.costHistogram), report.NewView("Timeline", m.timeline)}
	return r
}

// costOf names what each sampled cost is of: "year", or what a run is called.
func (m simulation) costOf() string {
	if m.ByYear {
		return "year"
	}
	return m.Process.Noun
}

func (m simulation) result() (json.RawMessage, error) {
	out := simulationJSON{
		Runs:     m.trial.Count,
		Seed:     m.trial.Seed,
		Mean:     m.Mean,
		Low:      m.Low,
		High:     m.High,
		Formula:  m.formula.Cost.Value,
		CostOf:   m.costOf(),
		Cost:     m.Cost,
		Timeline: []eventJSON{},
	}
	for _, e := range m.Timeline {
		out.Timeline = append(out.Timeline, eventJSON{Time: e.Time, Event: e.Lane, Cost: e.Cost})
	}
	return json.Marshal(out)
}
