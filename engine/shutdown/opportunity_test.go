package shutdown

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"overhaul/engine/life"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/distribution"
)

// Corrêa and Dias: the first breakdown's stop renews both parts for 146,000, where two stops cost 83,000 + 125,000.
func TestThePapersSharedStop(t *testing.T) {
	const together, apart = 146_000.0 / 15_000, 83_000.0/15_000 + 125_000.0/25_000
	r := solve(t, preset(t, "shared-stop", "policy.opportunity_share=0.6"))
	found := r.Opportunity
	if !near(r.CostRate(), together, 1e-12) || !near(r.Total(), apart, 1e-12) || !found.Exact {
		t.Errorf("%v against %v, by %+v", r.CostRate(), r.Total(), found)
	}
	want := []Event{{15_000, 1, EarlyRenewal}, {15_000, 0, Breakdown}}
	if !slices.Equal(r.History(2), want) {
		t.Errorf("the history starts with %v", r.History(2))
	}
	// A share between 3/5 and 2/3 does better. The second part is left at 15,000 hours, and breaks at 25,000,
	// when the first has 1/3 of its life left.
	r = solve(t, preset(t, "shared-stop"))
	if !near(r.CostRate(), (208_000+13_000+13_000.0/3)/25_000, 1e-12) || math.Abs(r.Opportunity.Share-0.635) > 0.01 {
		t.Errorf("the best is %v, by %+v", r.CostRate(), r.Opportunity)
	}
}

func TestAShareOfOneChangesNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for round := range 6 {
		s := opportunistic(randomLine(rng, 4, float64(round%2), round%3 == 0), 0)
		s.Study.(*model.Shutdown).Policy.Opportunistic = false
		want := solve(t, s).Total()
		got := solve(t, opportunistic(s, 1)).CostRate()
		if got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

// With one exponential part of mean m, a cycle ends at W or at the first failure after sW, so it lasts
// sW + m(1 - q), where q = exp(-(1 - s)W/m) is the chance of reaching the planned stop.
func TestAnExponentialPartMatchesItsClosedForm(t *testing.T) {
	const mean, interval, share = 8000, 6000, 0.6
	s := opportunistic(oneBearing(20, false), share)
	study := s.Study.(*model.Shutdown)
	study.Parts[0].Life = model.Life{Distribution: model.Exponential, Mean: mean}
	study.Policy.Interval = interval
	reached := math.Exp(-(1 - share) * interval / mean)
	want := 3000.0/mean + 1200*reached/(share*interval+mean*(1-reached))
	r := solve(t, s)
	if math.Abs(r.CostRate()-want) > 2*r.Opportunity.Error || r.Opportunity.Error > 0.01*want {
		t.Errorf("got %v ± %v, want %v", r.CostRate(), r.Opportunity.Error, want)
	}
}

func opportunistic(s *model.Scenario, share float64) *model.Scenario {
	policy := &s.Study.(*model.Shutdown).Policy
	policy.Failures = model.RenewedFailures
	policy.Opportunistic = true
	policy.OpportunityShare = share
	return s
}

// agreesWithSimulation holds one share of a scenario's schedule against the independent simulator.
func agreesWithSimulation(t *testing.T, s *model.Scenario, share float64) {
	t.Helper()
	line, err := New(s)
	if err != nil {
		t.Fatal(err)
	}
	r, err := line.Schedule(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	e, err := line.newEstimator(r.Plan, searchEffort)
	if err != nil {
		t.Fatal(err)
	}
	found, err := e.saving(t.Context(), share)
	if err != nil {
		t.Fatal(err)
	}
	process, err := line.earlyProcess(r.Policy, share)
	if err != nil {
		t.Fatal(err)
	}
	played, err := simulate.Play(t.Context(), process, simulate.Options{Seed: 1, Runs: 400})
	want := r.Total() - found.Saving
	margin := math.Hypot(played.High-played.Low, 2*found.Error) + 1e-9*want
	if err != nil || math.Abs(played.Mean-want) > margin || margin > 0.1*want {
		t.Errorf("at %v: simulated %v ± %v (%v), priced %v, in\n%s", share, played.Mean, margin, err, want, s.Encode())
	}
}

func TestOpportunisticRenewalAgreesWithSimulation(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for round := range rounds(30) {
		s := opportunistic(randomLine(rng, 2+rng.IntN(3), float64(round%3)/2, round%2 == 1), 0)
		policy := &s.Study.(*model.Shutdown).Policy
		policy.RunToFailure = round%5 == 0
		if round%5 > 2 {
			policy.Interval = 7000
		}
		agreesWithSimulation(t, s, 0.3+0.65*rng.Float64())
	}
}

func TestOpportunisticRenewalAgreesWithSimulationUnderEveryLife(t *testing.T) {
	part := func(share, shape, scale float64) model.LifePart {
		return model.LifePart{Share: share, Life: model.Life{Distribution: model.Weibull, Shape: shape, Scale: scale}}
	}
	wearing, err := life.New(part(1, 3, 7000).Life)
	if err != nil {
		t.Fatal(err)
	}
	lives := []model.Life{
		{Distribution: model.Weibull, Shape: 1.6, Scale: 4000, Location: 3000},
		model.CompetingLife(part(0, 0.5, 60_000), part(0, 4, 7000)),
		model.MixtureLife(part(0.15, 1, 700), part(0.85, 4, 7000)),
		model.MixtureLife(part(0.4, 3, 4000)),
	}
	for _, family := range distribution.Families() {
		lives = append(lives, model.NewLife(family, family.Match(wearing)))
	}
	for _, l := range lives {
		s := preset(t, "ceramic-line", "policy.interval=7000")
		s.Study.(*model.Shutdown).Parts[0].Life = l
		agreesWithSimulation(t, s, 0.6)
	}
}

func TestTheScheduleComesFirstAndThenTheShare(t *testing.T) {
	s := preset(t, "shared-stop")
	var first []float64
	interim := func(soFar solver.Solution) { first = append(first, soFar.Summary().Cost.Value) }
	solved, err := solveStudy(t.Context(), s, solver.Options{Interim: interim})
	if err != nil || len(first) != 1 || first[0] != solved.(*Solution).Solved.Total() {
		t.Fatalf("interim costs %v: %v", first, err)
	}
	// With downtime at twice the price, the two stops lose another 175,000.
	kept, err := solved.CostUnder(t.Context(), preset(t, "shared-stop", "process.downtime_cost=14000"))
	if err != nil || !near(kept, (208_000+175_000+13_000+13_000.0/3)/25_000, 1e-12) {
		t.Errorf("the kept rule costs %v: %v", kept, err)
	}
}

func TestOpportunisticRenewalNamesWhatItCannotTake(t *testing.T) {
	for set, want := range map[string]string{
		"policy.failures=paper": "policy.failures",
		"policy.interval=9000":  "policy.run_to_failure",
		"component.1.life=0.5":  "limited to 25000",
	} {
		key, value, _ := strings.Cut(set, "=")
		s, err := preset(t, "shared-stop").With(model.ParseSettings(key, value)...)
		if err == nil {
			_, err = Solve(t.Context(), s)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", set, err)
		}
	}
}

func BenchmarkOpportunistic(b *testing.B) {
	for _, random := range []float64{0, 1} {
		for _, grouping := range []bool{false, true} {
			b.Run(fmt.Sprint("random=", random, "/grouping=", grouping), func(b *testing.B) {
				rng := rand.New(rand.NewPCG(7, 7))
				var first time.Duration
				for b.Loop() {
					start := time.Now()
					var wait time.Duration
					interim := func(solver.Solution) {
						if wait == 0 {
							wait = time.Since(start)
						}
					}
					s := opportunistic(randomLine(rng, 20, random, grouping), 0)
					_, err := solveStudy(b.Context(), s, solver.Options{Interim: interim})
					if err != nil {
						b.Fatal(err)
					}
					first += wait
				}
				b.ReportMetric(first.Seconds()*1000/float64(b.N), "ms-to-first")
			})
		}
	}
}
