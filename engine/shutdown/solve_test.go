package shutdown

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/presets"
)

func preset(t testing.TB, name string, sets ...string) *model.Scenario {
	t.Helper()
	s, err := presets.Load(name)
	for _, set := range sets {
		if key, value, _ := strings.Cut(set, "="); err == nil {
			s, err = s.With(model.ParseSettings(key, value)...)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solve(t testing.TB, s *model.Scenario) *Result {
	t.Helper()
	r, err := Solve(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func near(got, want, share float64) bool {
	return got == want || math.Abs(got-want) <= share*math.Abs(want)
}

// randomLine has n parts, of which about a given share have random lives, each of its own shape.
func randomLine(rng *rand.Rand, n int, random float64, grouping bool) *model.Scenario {
	between := func(low, high float64) float64 { return low * math.Pow(high/low, rng.Float64()) }
	line := &model.Shutdown{DowntimeCost: between(500, 20_000) * max(1, float64(n)/20), Buffer: float64(rng.IntN(3)), Policy: model.ShutdownPolicy{
		Failures: [...]string{model.RenewedFailures, model.PaperFailures}[rng.IntN(2)], Residual: rng.IntN(3) > 0, Grouping: grouping, MaxMultiple: 120}}
	for i := range n {
		p := model.Part{Name: fmt.Sprint("Part ", i), FixedLife: math.Round(between(2000, 30_000)), Cost: between(500, 30_000), PreventiveTime: between(1, 16)}
		p.RepairTime = p.PreventiveTime * between(1, 5)
		if rng.Float64() < random {
			p.Life = [...]model.Life{
				{Distribution: model.Weibull, Shape: between(1.5, 8), Scale: p.FixedLife},
				{Distribution: model.Weibull, Shape: between(1.5, 8), Scale: p.FixedLife},
				{Distribution: model.Lognormal, Mu: math.Log(p.FixedLife), Sigma: between(0.1, 0.6)},
				{Distribution: model.Normal, Mean: p.FixedLife, SD: p.FixedLife * between(0.1, 0.4)},
			}[rng.IntN(4)]
		}
		line.Parts = append(line.Parts, p)
	}
	return &model.Scenario{Study: line}
}

// Each figure is worked by hand from the paper's table. A stop costs 35,000 + 120,000 and its residual.
func TestTheCeramicLine(t *testing.T) {
	const at5000, at8000 = 7000*3./8 + 10_000*7./12 + 15_000*3./4, 3000*2./5 + 10_000./3 + 15_000*3./5
	for _, c := range []struct {
		set            string
		interval, rate float64
	}{
		{"policy.failures=paper", 5000, (155_000 + at5000) / 5000},
		{"policy.failures=renewed", 8000, (155_000 + at8000 + 99_000) / 8000},
		{"process.buffer=4", 8000, (107_000 + at8000 + 51_000) / 8000},
		{"policy.residual=false", 5000, 31},
		{"component.1.used=4000", 8000, (155_000 + at8000 + 99_000) / 8000},
		{"process.downtime_cost=0", math.Inf(1), 3000./5000 + 7000./8000 + 10_000./12_000 + 15_000./20_000},
	} {
		if r := solve(t, preset(t, "ceramic-line", c.set)); r.Interval != c.interval || !near(r.Total(), c.rate, 1e-12) {
			t.Errorf("%s: every %v at %v, want %v at %v", c.set, r.Interval, r.Total(), c.interval, c.rate)
		}
	}
}

func TestTwoPartsTogetherAndApart(t *testing.T) {
	r := solve(t, &model.Scenario{Study: &model.Shutdown{DowntimeCost: 7000,
		Policy: model.ShutdownPolicy{Interval: 15_000, Failures: model.RenewedFailures, Residual: true, MaxMultiple: 1},
		Parts: []model.Part{
			{Name: "3", FixedLife: 15_000, Cost: 13_000, PreventiveTime: 10, RepairTime: 10},
			{Name: "5", FixedLife: 25_000, Cost: 20_000, PreventiveTime: 15, RepairTime: 15},
		}}})
	apart := r.Line.Share(r.RunToFailure.Policy, 0).Total()*15_000 + r.Line.Share(r.RunToFailure.Policy, 1).Total()*25_000
	if together := r.Total() * 15_000; !near(together, 146_000, 1e-12) || !near(apart, 208_000, 1e-12) {
		t.Errorf("together %v and apart %v; the paper has 146,000 and 208,000", together, apart)
	}
}

// An exponential life has M = t/mean, and its age at t is the less of t and another such life.
func TestFailuresAndResidualMatchClosedForms(t *testing.T) {
	memoryless, _, _ := standardLifeOf(model.Life{Distribution: model.Exponential, Mean: 7})
	twoStage, _, _ := standardLifeOf(model.Life{Distribution: model.Gamma, Shape: 2, Scale: 7})
	for x := 1e-7; x < 100; x *= 1.3 {
		if got, want := twoStage.failures(x), x/2+math.Expm1(-2*x)/4; math.Abs(got-want) > 1e-6 {
			t.Errorf("gamma M(%v) = %v, want %v", x, got, want)
		}
		m := memoryless.failures(x)
		if got, want := memoryless.residual(x, m), math.Exp(-min(x, 1)); math.Abs(got-want) > 2e-5 || math.Abs(m-x) > 1e-6 {
			t.Errorf("at %v lives: M = %v, and the residual is %v, want %v", x, m, got, want)
		}
	}
}

func TestTheResidualMatchesItsIntegral(t *testing.T) {
	for _, l := range []model.Life{
		{Distribution: model.Weibull, Shape: 0.7, Scale: 1}, {Distribution: model.Weibull, Shape: 4, Scale: 1}, {Distribution: model.Weibull, Shape: 25, Scale: 1},
		{Distribution: model.Lognormal, Sigma: 1}, {Distribution: model.Normal, Mean: 1, SD: 0.1},
	} {
		w, _, _ := standardLifeOf(l)
		for x := w.mean / 200; x < 30*w.mean; x *= 1.2 {
			want := w.valueLeft(x) + w.renewals.Integral(func(u float64) float64 { return w.valueLeft(x - u) }, max(0, x-w.mean), x)
			if got := w.residual(x, w.failures(x)); math.Abs(got-want) > 1e-3 {
				t.Errorf("%v at %.3g lives: %v, want %v", l, x/w.mean, got, want)
			}
		}
	}
}

func TestNoIntervalBeatsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range rounds(45) {
		s := randomLine(rng, 1+rng.IntN(6), float64(round%3)/2, false)
		r := solve(t, s)
		tries := append(logGrid(100, r.Line.Reach(), 0.003), math.Inf(1))
		for _, p := range r.Line.parts {
			for w := p.life; w <= r.Line.Reach(); w += p.life {
				tries = append(tries, w)
			}
		}
		for _, w := range tries {
			if cost := r.Line.Price(Policy{Interval: w}).Total(); cost < r.Total()*(1-1e-7) {
				t.Fatalf("every %v costs %v, less than %v at %v, in\n%s", w, cost, r.Total(), r.Interval, s.Encode())
			}
		}
	}
}

func rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

// bruteForce tries all multiples at each interval, and counts the stop loss stop by stop.
func bruteForce(l *Line, most int, intervals []float64) float64 {
	best, ks := l.Price(Policy{Interval: math.Inf(1)}).Total(), make([]int, len(l.parts))
	for code := range int(math.Pow(float64(most+1), float64(len(ks)))) {
		for i := range ks {
			ks[i], code = code%(most+1), code/(most+1)
		}
		if !slices.Contains(ks, 1) {
			continue
		}
		loss, round := 0.0, Policy{1, ks}.Round()
		for j := 1; j <= round; j++ {
			loss += l.Stop(Policy{1, ks}, j).Loss / float64(round)
		}
		for _, w := range intervals {
			cost := loss / w
			for i := range ks {
				cost += l.Share(Policy{w, ks}, i).Total()
			}
			if w*float64(slices.Max(ks)) <= l.Reach()*(1+1e-12) {
				best = min(best, cost)
			}
		}
	}
	return best
}

func TestGroupingMatchesBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for round := range rounds(60) {
		n, most, random := 2+round%3, [...]int{12, 7, 4}[round%3], float64(round%4/3)*0.7
		s := randomLine(rng, n, random, true)
		s.Study.(*model.Shutdown).Policy.MaxMultiple = most
		r := solve(t, s)
		var intervals []float64
		for _, p := range r.Line.parts {
			for k := 1.0; k <= float64(most); k++ {
				for m := 1.0; m*p.life <= r.Line.Reach(); m++ {
					intervals = append(intervals, m*p.life/k)
				}
			}
		}
		if random > 0 {
			intervals = append(intervals, logGrid(300, r.Line.Reach(), 0.01)...)
		}
		want := bruteForce(r.Line, most, intervals)
		if r.Total() > want*(1+1e-6) || r.Total() < want*(1-1e-9-random*1e-3) {
			t.Errorf("found %v (gap %v), brute force %v, in\n%s", r.Total(), r.Gap, want, s.Encode())
		}
		s.Study.(*model.Shutdown).Policy.Interval = 2500
		if r, want := solve(t, s), bruteForce(r.Line, most, []float64{2500}); !near(min(r.Total(), r.RunToFailure.Total()), want, 1e-8) {
			t.Errorf("at 2,500 found %v, brute force %v, in\n%s", r.Total(), want, s.Encode())
		}
	}
}

func TestSimulationAgreesWithTheFormulas(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for round := range rounds(20) {
		s := randomLine(rng, 5, float64(round%3)/2, round%2 == 1)
		r := solve(t, s)
		for _, policy := range []Policy{r.Policy, [...]Policy{r.RunToFailure.Policy, {Interval: 11_000}, {3000, []int{1, 7, 0, 9, 4}}}[round/3%3]} {
			process, err := r.Line.Process(policy)
			if err != nil {
				t.Fatal(err)
			}
			out, err := simulate.Play(t.Context(), process, simulate.Options{Seed: 1, Runs: 3000})
			if want := r.Line.Price(policy).Total(); err != nil || math.Abs(out.Mean-want) > (out.High-out.Low)+1e-9*want {
				t.Errorf("%v: simulated %v to %v (%v), formula %v, in\n%s", policy, out.Low, out.High, err, want, s.Encode())
			}
		}
	}
}

func TestUsedLifeShiftsTheTimeline(t *testing.T) {
	r := solve(t, preset(t, "ceramic-line", "component.1.used=4000", "process.horizon=20000"))
	if got := r.Line.Breakdowns(r.Policy, 0, 10); !slices.Equal(got, []float64{1000, 6000, 13_000}) {
		t.Errorf("breakdowns at %v", got)
	}
	if got := r.Line.Sawtooth(0)(2000); !near(got, 3000*0.8, 1e-12) {
		t.Errorf("a part that is 1,000 h old is worth %v", got)
	}
	// Without memory, the expected count is t/mean whatever was used.
	r = solve(t, preset(t, "ceramic-line", `component.1.life={distribution="exponential", mean=10000}`, "component.1.used=4000", "policy.interval=8000"))
	got := r.Line.Breakdowns(r.Policy, 0, 10)
	if !slices.EqualFunc(got, []float64{5000, 15_000, 25_000, 35_000}, func(a, b float64) bool { return near(a, b, 0.01) }) {
		t.Errorf("expected breakdowns at %v", got)
	}
}

func TestRefusals(t *testing.T) {
	for set, want := range map[string]string{
		"component.1.life=0.001": "component.1.life: found 0.001, against 20000 for component.4.life",
		`component.2.life={distribution="loglogistic", shape=1, scale=9}`: "component.2.life.shape",
	} {
		if _, err := Solve(t.Context(), preset(t, "ceramic-line", set)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", set, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, preset(t, "ceramic-line", "policy.grouping=true")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Every round draws a new line, so that no table is reused.
func BenchmarkShutdown(b *testing.B) {
	for _, c := range []struct {
		name     string
		random   float64
		grouping bool
	}{{"fixed", 0, false}, {"random", 1, false}, {"grouped", 0, true}, {"random-grouped", 1, true}} {
		for _, n := range []int{20, 200, 1000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				rng, gap := rand.New(rand.NewPCG(4, uint64(n))), 0.0
				clear(shapes.known)
				for b.Loop() {
					gap = max(gap, solve(b, randomLine(rng, n, c.random, c.grouping)).Gap)
				}
				b.ReportMetric(100*gap, "%gap")
			})
		}
	}
}

// The filters cost the same whether they break once in 5,000 hours or get a stop of their own half way.
func TestATieGoesToTheLongerInterval(t *testing.T) {
	for cost := 37_000; cost <= 40_000; cost += 250 {
		if r := solve(t, preset(t, "hydraulic-press", fmt.Sprint("component.1.cost=", cost))); math.Abs(r.Interval-5000) > 1e-6 {
			t.Errorf("with pumps at %d the interval is %v, want 5,000", cost, r.Interval)
		}
	}
}

// A beam of one overflows, and a span is bounded by each part's best point in it. Both must stay below the truth.
func TestTheLowerBoundNeverPassesBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(10, 10))
	for round := range rounds(30) {
		const most = 6
		s := randomLine(rng, 4, 0, true)
		s.Study.(*model.Shutdown).Policy.MaxMultiple = most
		line, err := New(s)
		if err != nil {
			t.Fatal(err)
		}
		low := 500 + 3000*rng.Float64()
		high := low * (1 + 0.05*float64(round%3))
		want := bruteForce(line, most, []float64{low, (low + high) / 2, high})
		for _, beam := range []int{1, 2, wideBeam} {
			g := newGrouping(line)
			g.bound(span{low: low, high: high})
			_, lowerBound := g.assign(high, line.Price(Policy{Interval: math.Inf(1)}).Total(), beam)
			tight := beam == wideBeam && low == high
			if lowerBound > want*(1+1e-9) || tight && !near(lowerBound, want, 1e-9) {
				t.Errorf("a beam of %d bounds %v to %v by %v; brute force gives %v", beam, low, high, lowerBound, want)
			}
		}
	}
}

func TestALongLineIsGroupedToWithinFivePercent(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 200))
	var s *model.Scenario
	for range 6 { // the sixth has the widest gap of the benchmark's first lines
		s = randomLine(rng, 200, 0, true)
	}
	gap := solve(t, s).Gap
	if gap > 0.05 {
		t.Errorf("the gap is %v", gap)
	}
}
