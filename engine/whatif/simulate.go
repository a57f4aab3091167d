package whatif

import (
	"context"

	"overhaul/engine"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/model/budget"
)

// mostEvents caps the timeline of a Simulation.
const mostEvents = 2000

// Simulation is a policy played with random failures, as a check on its formula.
type Simulation struct {
	Nominal         *engine.Solution
	Process         simulate.Process
	Mean, Low, High float64 // the simulated cost of the Summary, and its 95% interval

	// Cost is the undiscounted cost of a year if ByYear is set, and else of one run.
	Cost   *Spread
	ByYear bool

	Timeline []Event // the first 2,000 events of the first run, or of the first few if one has too little to show
	Length   float64 // of the timeline
	Shown    int     // the runs in it
}

// Event is something that happened on a timeline.
type Event struct {
	simulate.Event
	Kind EventKind
}

// EventKind tells the events that the policy chose from those that befell the unit.
type EventKind int

// The kinds of event.
const (
	Planned EventKind = iota
	Failure
)

// Simulate plays a scenario's policy for trial.Count runs.
func Simulate(ctx context.Context, s *model.Scenario, trial Trial, options Options) (*Simulation, error) {
	nominal, err := solveNominal(ctx, s, options)
	if err != nil {
		return nil, err
	}
	const bytesPerRun = 32 // its cost and its length, and their sorted copies
	err = budget.Claim(ctx, budget.Results, bytesPerRun*int64(min(trial.Count, simulate.MaxRuns)))
	if err != nil {
		return nil, err
	}
	process, err := nominal.Process()
	if err != nil {
		return nil, err
	}
	play := simulate.Options{Seed: trial.Seed, Runs: trial.Count, Period: s.Units.Year(), Progress: options.Progress}
	outcome, err := simulate.Play(ctx, process, play)
	if err != nil {
		return nil, err
	}
	m := &Simulation{
		Nominal: nominal,
		Process: process,
		Mean:    outcome.Mean,
		Low:     outcome.Low,
		High:    outcome.High,
		Cost:    newSpread(outcome.Costs),
		ByYear:  outcome.ByPeriod,
		Length:  outcome.Length,
		Shown:   outcome.Shown,
	}
	for _, e := range outcome.Sample {
		if e.Lane == "" { // a cost that is not worth a mark
			continue
		}
		if len(m.Timeline) == mostEvents {
			m.Length = e.Time
			break
		}
		event := Event{Event: e, Kind: Planned}
		if e.Failure {
			event.Kind = Failure
		}
		m.Timeline = append(m.Timeline, event)
	}
	return m, nil
}
