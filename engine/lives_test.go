package engine_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"testing"

	"overhaul/engine"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/trial"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
)

// lifeStudy is a scenario, one of whose lives is to be replaced.
type lifeStudy struct {
	name, text string
	interval   string // the key that fixes the interval, in those studies whose search is held against fixed ones
	prefix     string // of that life's keys, if it is not the life that a fit gives
}

func lifeStudies() []lifeStudy {
	const (
		anyLife    = "\nlife = { distribution = \"exponential\", mean = 1 }"
		interval   = `study = "interval"` + "\ncost = { preventive = 1, failure = 8, replacement = 4%s }\npolicy = { %s }" + anyLife
		sequential = `study = "sequential"
			cost = { minimal_repair = 8, preventive = 1, replacement = 4%s }
			repair = { age_factor = 0.3, hazard_factor = 1.1 }
			policy = { max_cycles = 4, rule = %q }` + anyLife
		shutdown = `study = "shutdown"
			process.downtime_cost = 5
			component = [{ name = "A", cost = 1, preventive_time = 0.1, repair_time = 3, life = 1 },
				{ name = "B", cost = 1, preventive_time = 0.1, repair_time = 2, life = 1300 }]`
		availability = `study = "availability"
			system.downtime_cost = 0.1
			[[component]]
			name = "A"
			preventive_cost = 1
			failure_cost = 8
			preventive_time = 1
			repair_time = 20` + anyLife
		hidden = `study = "inspection"
			policy.rule = "hidden"
			cost = { inspection = 1, repair = 2, unprotected = 0.2 }` + anyLife
		defect = `study = "inspection"
			policy = { rule = "defect", detection = 0.8 }
			cost = { inspection = 0.2, preventive = 1, failure = 8 }
			delay = { distribution = "weibull", shape = 2, scale = 300 }
			life = { distribution = "weibull", shape = 2, scale = 2000 }`
		discounted = ", discount_rate = 1"
	)
	studies := []lifeStudy{
		{name: "shutdown", text: shutdown, interval: "policy.interval"},
		{name: "availability", text: availability, interval: "component.1.interval"},
		{name: "threshold", text: fmt.Sprintf(sequential, "", model.Threshold)},
		{name: "periodic", text: fmt.Sprintf(sequential, "", model.Periodic), interval: "policy.interval"},
		{name: "periodic discounted", text: fmt.Sprintf(sequential, discounted, model.Periodic)},
		{name: "free", text: fmt.Sprintf(sequential, "", model.Free)},
		{name: "age discounted", text: fmt.Sprintf(interval, discounted, `rule = "age"`)},
		// Package inspection holds its own search against a grid, under the same lives.
		{name: "hidden", text: hidden},
		{name: "defect", text: defect},
		{name: "delay", text: defect, prefix: "delay."},
	}
	for rule, more := range map[string]string{
		model.Age: "", model.Block: "", model.Minimal: "", model.Spend: "", model.Chance: ", miss_probability = 0.2",
		model.Rollback: ", max_cycles = 4, rollback = 200", model.AgeFactor: ", max_cycles = 4, factor = 0.3",
		model.HazardFactor: ", max_cycles = 4, factor = 1.1",
	} {
		text := fmt.Sprintf(interval, "", fmt.Sprintf("rule = %q", rule)+more)
		studies = append(studies, lifeStudy{name: rule, text: text, interval: "policy.interval"})
	}
	return studies
}

// with gives the study a life, by way of the life's own fields.
func (study lifeStudy) with(t *testing.T, l model.Life) *model.Scenario {
	s, err := model.Decode([]byte("format = 1\nunits.time = \"hour\"\n" + study.text))
	if err != nil {
		t.Fatal(err)
	}
	described, err := engine.StudyOf(s)
	if err != nil {
		t.Fatal(err)
	}
	var settings []model.Setting
	for _, f := range l.Fields(cmp.Or(study.prefix, described.FitKeys(0).Life)) {
		settings = append(settings, model.Setting{Key: f.Key, Value: f.Value()})
	}
	s, err = s.With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// refuses reports whether the study takes no such life, and if so checks that the error names the life's key.
func (study lifeStudy) refuses(t *testing.T, s *model.Scenario, l trial.NamedLife) bool {
	t.Helper()
	if l.Name != trial.NeverFails || s.Study.Name() != "inspection" {
		return false
	}
	_, err := engine.Solve(t.Context(), s, solver.Options{})
	fault, ok := errors.AsType[*model.Error](err)
	if !ok || fault.Key != cmp.Or(study.prefix, "life.")+"distribution" {
		t.Errorf("an infinite mean gives the error %v", err)
	}
	return true
}

// solveAt solves a scenario with its interval fixed, or left to the search if that is 0.
func (study lifeStudy) solveAt(t *testing.T, s *model.Scenario, interval float64) *engine.Solution {
	t.Helper()
	var err error
	if interval > 0 {
		s, err = s.With(model.Setting{Key: cmp.Or(study.interval, "policy.interval"), Value: model.Number(interval)})
		if err != nil {
			t.Fatal(err)
		}
	}
	solution, err := engine.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func TestEveryLifeInEveryStudyCostsWhatASimulationFinds(t *testing.T) {
	for _, l := range trial.EveryLife() {
		for _, study := range lifeStudies() {
			t.Run(l.Name+"/"+study.name, func(t *testing.T) {
				s := study.with(t, l.Life)
				if study.refuses(t, s, l) {
					return
				}
				solution := study.solveAt(t, s, 0)
				process, err := solution.Process()
				if err != nil { // the best plan never ends, and so cannot be played
					solution = study.solveAt(t, s, 700)
					process, err = solution.Process()
				}
				if err != nil {
					t.Fatal(err)
				}
				played, err := simulate.Play(t.Context(), process, simulate.Options{Seed: 1, Runs: 4000})
				if err != nil {
					t.Fatal(err)
				}
				// Four standard errors, and a little for failures too rare to be drawn.
				cost := solution.Summary().Cost.Value
				margin := played.High - played.Low + 2e-3*cost
				if !(math.Abs(played.Mean-cost) <= margin && margin <= 0.25*cost) {
					t.Errorf("the formula gives %.6g, and the simulation %.6g ± %.2g", cost, played.Mean, margin)
				}
			})
		}
	}
}

func TestNoFixedIntervalBeatsTheSearchUnderAnUnevenHazard(t *testing.T) {
	for _, l := range trial.UnevenLives() {
		for _, study := range lifeStudies() {
			if study.interval == "" {
				continue
			}
			t.Run(l.Name+"/"+study.name, func(t *testing.T) {
				if l.Name == trial.NeverFails && study.name == "availability" {
					t.Skip("with no PM, that study holds a fading failure rate at its highest")
				}
				s := study.with(t, l.Life)
				best := study.solveAt(t, s, 0).Summary().Cost.Value
				for _, interval := range numeric.Grid(100, 1500, 15) {
					fixed := study.solveAt(t, s, interval)
					if cost := fixed.Summary().Cost.Value; cost < best*(1-1e-6) {
						t.Fatalf("the search gives %.8g, but an interval of %v gives %.8g", best, interval, cost)
					}
				}
			})
		}
	}
}

// Past 500 hours this hazard jumps from 0 to 1/30, so the best plans stop at that very age.
func TestTheOptimumMaySitAtTheLocation(t *testing.T) {
	for _, study := range lifeStudies() {
		if study.name != model.Age && study.name != model.Block && study.name != "threshold" {
			continue
		}
		s := study.with(t, model.Life{Distribution: model.Weibull, Shape: 1, Scale: 30, Location: 500})
		want := 1.0 / 500
		if study.name == "threshold" { // each PM leaves 30% of the cycle's age, so each cycle lasts 70% of the last
			want = (4 + 3) / (500 * (1 + 0.7 + 0.49 + 0.343))
			want = min(want, (4+2)/(500*(1+0.7+0.49)))
		}
		solution := study.solveAt(t, s, 0)
		if cost := solution.Summary().Cost.Value; math.Abs(cost/want-1) > 1e-9 || len(solution.Warnings()) > 0 {
			t.Errorf("%s costs %.10g, want %.10g; it warns %q", study.name, cost, want, solution.Warnings())
		}
	}
}
