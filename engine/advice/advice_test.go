package advice_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"overhaul/engine/advice"
	"overhaul/engine/fit"
	"overhaul/engine/interval"
	"overhaul/engine/life"
	"overhaul/engine/sequential"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }

func failures(ages ...float64) (records []fit.Record) {
	for _, age := range ages {
		records = append(records, fit.Record{Lower: age, Upper: age})
	}
	return records
}

func simulated(t testing.TB, l model.Life, n int) []fit.Record {
	d, err := l.Build()
	check(t, err)
	return trialLife{watched: 4 * life.Quantile(d, 0.6), units: 1}.simulate(d, n, rand.New(rand.NewPCG(7, 7)))
}

func weighed(t testing.TB, records []fit.Record) *model.Scenario {
	ranking, err := fit.WeighLives(t.Context(), records, nil)
	check(t, err)
	s, err := ranking.Posterior.Scenario(t.Context(), fit.ScenarioOptions{})
	check(t, err)
	return s
}

func with(t testing.TB, s *model.Scenario, key string, value model.Value) *model.Scenario {
	s, err := s.With(model.Setting{Key: key, Value: value})
	check(t, err)
	return s
}

func priced(t testing.TB, s *model.Scenario, preventive, failure float64) *model.Scenario {
	return with(t, with(t, s, "cost.preventive", model.Number(preventive)), "cost.failure", model.Number(failure))
}

func solve(t testing.TB, s *model.Scenario) *advice.Solution {
	study := interval.Study()
	if s.Study.Name() == "sequential" {
		study = sequential.Study()
	}
	solution, err := advice.Solve(t.Context(), s, study)
	check(t, err)
	return solution
}

func TestAdviceIsFreeOfTheUnitAndSurvivesAFile(t *testing.T) {
	hours := priced(t, weighed(t, failures(4100, 4400, 5200)), 400, 3000)
	got := solve(t, hours).Advice
	if got.Interval < 1400 || got.Interval > 4000 {
		t.Errorf("three failures from 4,100 to 5,200 hours get %v", got.Interval)
	}
	years := solve(t, priced(t, weighed(t, failures(4100.0/8766, 4400.0/8766, 5200.0/8766)), 400, 3000)).Advice
	if !near(8766*years.Interval, got.Interval, 1e-3) || !near(years.Regret, got.Regret, 1e-2) {
		t.Errorf("in hours %+v, in years %+v", got, years)
	}
	saved, err := model.Decode(hours.Encode())
	check(t, err)
	if solve(t, saved).Advice != got {
		t.Error("the saved scenario gives other advice")
	}
}

func TestWithManyRecordsTheAdviceIsThatOfTheTrueLife(t *testing.T) {
	threshold := weibull(1.6, 600)
	threshold.Location = 400
	for _, truth := range []model.Life{
		weibull(2.5, 1000), weibull(0.8, 1000), life.Sized(model.Lognormal, 0.4, 1000), threshold,
		life.Sized(model.Gompertz, 0.02, 300), mixture(0.15, weibull(1, 100), weibull(4, 1000)),
		model.CompetingLife(model.LifePart{Life: weibull(1, 4000)}, model.LifePart{Life: weibull(4, 1000)}),
	} {
		s := priced(t, weighed(t, simulated(t, truth, 10_000)), 1, 5)
		got := solve(t, s).Advice
		known := *s.Study.(*model.Interval)
		known.Life = truth
		want, err := interval.Solve(t.Context(), &model.Scenario{Study: &known})
		check(t, err)
		sameAge := got.Interval == want.Interval || near(got.Interval, want.Interval, 0.04)
		if !sameAge || !near(got.Cost, want.CostRate, 0.04) || got.Regret > 0.01 {
			t.Errorf("%s: got %+v, want %+v", truth.Distribution, got, want.Plan)
		}
	}
}

// checkAgainstTheStudy holds the table's cost against the study's own under each draw.
func checkAgainstTheStudy(t *testing.T, s *model.Scenario, tolerance float64) {
	t.Helper()
	solution := solve(t, s)
	cost := solution.Summary().Cost.Value
	exact, err := solution.CostUnder(t.Context(), s)
	check(t, err)
	if solution.Advice.RunsToFailure() || !near(cost, exact, tolerance) {
		t.Errorf("the table gives %v for %+v, and the study %v", cost, solution.Advice.Policy, exact)
	}
}

func checkAgainstASimulation(t *testing.T, s *model.Scenario) {
	t.Helper()
	solution := solve(t, s)
	cost := solution.Summary().Cost.Value
	process, err := solution.Process()
	check(t, err)
	played, err := simulate.Play(t.Context(), process, simulate.Options{Seed: 1, Runs: 20_000})
	check(t, err)
	if math.Abs(played.Mean-cost) > played.High-played.Low {
		t.Errorf("the expected cost is %v, and a simulation gives %v to %v", cost, played.Low, played.High)
	}
}

func TestExpectedCostsAreThoseOfTheIntervalStudy(t *testing.T) {
	s := with(t, priced(t, weighed(t, failures(3, 4.1, 4.4, 5.2, 6.3)), 1, 8), "units.time", model.Text("year"))
	checkAgainstTheStudy(t, s, 1e-3)
	checkAgainstASimulation(t, s)
	s = with(t, s, "cost.discount_rate", model.Number(0.1))
	checkAgainstTheStudy(t, s, 1e-3)
	checkAgainstTheStudy(t, with(t, s, "policy.rule", model.Text(model.Minimal)), 1e-3)
}

// kijimaHistories simulates systems with a PM every 60, which keeps half of the age, and minimal repairs.
func kijimaHistories(systems int) (histories []fit.History) {
	rng := rand.New(rand.NewPCG(3, 3))
	d, _ := weibull(3, 100).Build()
	for range systems {
		var h fit.History
		age := 0.0
		for cycle := range 6 {
			start := 60 * float64(cycle)
			for x := d.TimeToAccrue(age, rng.ExpFloat64()); x < 60; x += d.TimeToAccrue(age+x, rng.ExpFloat64()) {
				h.Events = append(h.Events, fit.Event{Time: start + x})
			}
			h.Events = append(h.Events, fit.Event{Time: start + 60, PM: true})
			age = (age + 60) / 2
		}
		histories = append(histories, h)
	}
	return histories
}

func TestHistoriesWithImperfectPMLeadToTheSequentialStudy(t *testing.T) {
	for _, systems := range []int{8, 80} {
		ranking, err := fit.WeighRepairs(t.Context(), kijimaHistories(systems), nil)
		check(t, err)
		s, err := ranking.Posterior.Scenario(t.Context(), fit.ScenarioOptions{})
		check(t, err)
		for key, cost := range map[string]float64{"replacement": 10, "preventive": 1, "minimal_repair": 4} {
			s = with(t, s, "cost."+key, model.Number(cost))
		}
		checkAgainstTheStudy(t, s, 5e-3)
		if systems == 8 {
			checkAgainstASimulation(t, s)
		}
		truth := *s.Study.(*model.Sequential)
		truth.Life = weibull(3, 100)
		truth.Repair.AgeFactor = model.Factor{Value: model.Number(0.5)}
		truth.Repair.Memory = model.Kijima2
		best, err := sequential.Solve(t.Context(), &model.Scenario{Study: &truth})
		check(t, err)
		cost, err := solve(t, s).CostUnder(t.Context(), &model.Scenario{Study: &truth})
		check(t, err)
		if cost > best.CostRate*(1+1/float64(systems)) {
			t.Errorf("%d systems: the advice costs %v, and the true optimum %v", systems, cost, best.CostRate)
		}
	}
}

func TestThePlanGetsTheAdvisedPolicy(t *testing.T) {
	s := weighed(t, failures(4100, 4400, 5200))
	for _, failure := range []float64{3000, 401} {
		solution := solve(t, priced(t, s, 400, failure))
		policies, err := solution.Policies(t.Context())
		check(t, err)
		got := policies[0].Interval(solver.Cycle{Multiplier: 1})
		if got != solution.Advice.Interval || math.IsInf(got, 1) != (failure == 401) {
			t.Errorf("a failure of %v: the plan has %v, and the advice is %v", failure, got, solution.Advice.Interval)
		}
	}
}

func TestAnyEditOfTheLifeEndsTheAdvice(t *testing.T) {
	s := priced(t, weighed(t, failures(4100, 4400, 5200, 2900, 6100)), 400, 3000)
	for key, value := range map[string]model.Value{
		"life.location": model.Number(10), "life.distribution": model.Text(model.Exponential),
	} {
		edited := with(t, s, key, value)
		if advice.Applies(edited) || !strings.Contains(advice.Withheld(edited), "edited") {
			t.Errorf("the advice outlives an edit of %s", key)
		}
	}
	fixed := solve(t, with(t, s, "policy.interval", model.Number(5000)))
	if !fixed.Fixed || fixed.Advice != solve(t, s).Advice || fixed.Outlook.MeanRegret <= fixed.Advice.MeanRegret {
		t.Errorf("a fixed interval is not judged against the advice: %+v", fixed)
	}
}

func TestDamagedDrawsAreRefusedByName(t *testing.T) {
	s := priced(t, weighed(t, failures(4100, 4400, 5200)), 400, 3000)
	for _, row := range [][]float64{{99, 1, 2, 9, 0, 0, 0}, {1, 0, 2, 9, 0, 0, 0}, {1, 1, -2, -9, 0, 0, 0}, {1, 1}} {
		s.Fit.Draws[0] = row
		_, err := advice.Solve(t.Context(), s, interval.Study())
		if err == nil || !strings.Contains(err.Error(), "fit.draws") {
			t.Errorf("%v: %v", row, err)
		}
	}
}

func TestRunningToFailureCostsTheFailuresAlone(t *testing.T) {
	got := solve(t, priced(t, weighed(t, failures(4100, 4400, 5200)), 400, 0)).Advice
	if !got.RunsToFailure() || got.Cost > 1e-15 {
		t.Errorf("where a failure costs nothing: %+v", got)
	}
}
