package engine_test

import (
	"cmp"
	"fmt"
	"math"
	"testing"

	"overhaul/engine"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/distribution"
)

func weibullPart(share, shape, scale, location float64) model.LifePart {
	l := model.Life{Distribution: model.Weibull, Shape: shape, Scale: scale, Location: location}
	return model.LifePart{Share: share, Life: l}
}

// unevenLives have a location or parts. All last about 1,000 hours.
var unevenLives = map[string]model.Life{
	"location":    weibullPart(1, 1.6, 600, 400).Life,
	"cliff":       weibullPart(1, 0.7, 300, 500).Life,
	"bathtub":     model.CompetingLife(weibullPart(0, 0.5, 9000, 0), weibullPart(0, 4, 1000, 0)),
	"mixture":     model.MixtureLife(weibullPart(0.15, 1, 100, 0), weibullPart(0.85, 4, 1000, 0)),
	"three peaks": model.MixtureLife(weibullPart(0.1, 12, 250, 0), weibullPart(0.2, 1, 30, 600), weibullPart(0.7, 20, 1500, 0)),
	"never fails": model.MixtureLife(weibullPart(0.4, 3, 500, 0)),
}

// everyLife adds one life of each family to unevenLives.
func everyLife(t *testing.T) map[string]model.Life {
	wearing, err := life.New(weibullPart(1, 3, 1000, 0).Life)
	if err != nil {
		t.Fatal(err)
	}
	lives := map[string]model.Life{}
	for _, family := range distribution.Families() {
		lives[family.Name] = model.NewLife(family, family.Match(wearing))
	}
	for name, l := range unevenLives {
		lives[name] = l
	}
	return lives
}

// lifeStudy is a scenario whose first life is to be replaced.
type lifeStudy struct {
	name, text string
	interval   string // the key that fixes the interval, in those studies whose search is held against fixed ones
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
		discounted = ", discount_rate = 1"
	)
	studies := []lifeStudy{
		{"shutdown", shutdown, "policy.interval"},
		{"availability", availability, "component.1.interval"},
		{"threshold", fmt.Sprintf(sequential, "", model.Threshold), ""},
		{"periodic", fmt.Sprintf(sequential, "", model.Periodic), "policy.interval"},
		{"periodic discounted", fmt.Sprintf(sequential, discounted, model.Periodic), ""},
		{"free", fmt.Sprintf(sequential, "", model.Free), ""},
		{"age discounted", fmt.Sprintf(interval, discounted, `rule = "age"`), ""},
	}
	for rule, more := range map[string]string{
		model.Age: "", model.Block: "", model.Minimal: "", model.Spend: "", model.Chance: ", miss_probability = 0.2",
		model.Rollback: ", max_cycles = 4, rollback = 200", model.AgeFactor: ", max_cycles = 4, factor = 0.3",
		model.HazardFactor: ", max_cycles = 4, factor = 1.1",
	} {
		studies = append(studies, lifeStudy{rule, fmt.Sprintf(interval, "", fmt.Sprintf("rule = %q", rule)+more), "policy.interval"})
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
	for _, f := range l.Fields(described.FitKeys(0).Life) {
		settings = append(settings, model.Setting{Key: f.Key, Value: f.Value()})
	}
	s, err = s.With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	return s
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
	for name, l := range everyLife(t) {
		for _, study := range lifeStudies() {
			t.Run(name+"/"+study.name, func(t *testing.T) {
				s := study.with(t, l)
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
	for name, l := range unevenLives {
		for _, study := range lifeStudies() {
			if study.interval == "" {
				continue
			}
			t.Run(name+"/"+study.name, func(t *testing.T) {
				if name == "never fails" && study.name == "availability" {
					t.Skip("with no PM, that study holds a fading failure rate at its highest")
				}
				s := study.with(t, l)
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
		s := study.with(t, weibullPart(1, 1, 30, 500).Life)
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
