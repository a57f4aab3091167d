package fit

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

const trueShape, trueScale = 2.5, 100

// after is the virtual age after a stop, as Kijima wrote it.
func after(e ageFactors, pm bool, virtual, run float64) float64 {
	kept := e.repair
	if pm {
		kept = e.pm
	}
	if e.kijima2 {
		return kept * (virtual + run)
	}
	return virtual + kept*run
}

// play draws one history, with a PM about every 100, until an age or a number of events.
func play(e ageFactors, end float64, events int, rng *rand.Rand) History {
	h := History{End: end}
	for age, virtual, due := 0.0, 0.0, 100.0; len(h.Events) < events; {
		run := trueScale*math.Pow(math.Pow(virtual/trueScale, trueShape)+rng.ExpFloat64(), 1/trueShape) - virtual
		pm := age+run > due
		if pm {
			run, due = due-age, due+50+100*rng.Float64()
		}
		age += run
		if end > 0 && age > end {
			break
		}
		h.Events, virtual = append(h.Events, Event{age, pm}), after(e, pm, virtual, run)
	}
	return h
}

func fleet(e ageFactors, systems int, rng *rand.Rand) (histories []History) {
	for range systems {
		histories = append(histories, play(e, 300+300*rng.Float64(), 1000, rng))
	}
	return histories
}

// byDefinition is Σ ln h at the failures, less Σ H over the runs.
func byDefinition(histories []History, shape, scale float64, e ageFactors) (sum float64) {
	cum := func(t float64) float64 { return math.Pow(t/scale, shape) }
	for _, h := range histories {
		age, virtual := h.Start, h.Start
		for _, event := range h.Events {
			run := event.Time - age
			sum -= cum(virtual+run) - cum(virtual)
			if !event.PM {
				sum += math.Log(shape / (virtual + run) * cum(virtual+run))
			}
			age, virtual = event.Time, after(e, event.PM, virtual, run)
		}
		sum -= cum(virtual+max(0, h.End-age)) - cum(virtual)
	}
	return sum
}

func fitRepairs(t testing.TB, histories []History, name string) *Estimate {
	t.Helper()
	ranking, err := Repairs(t.Context(), histories, nil, name)
	if err != nil {
		t.Fatal(err)
	}
	return ranking.Estimates[0]
}

var kijimas = map[string]ageFactors{Kijima1: {0.6, 0.2, false}, Kijima2: {0.7, 0.3, true}}

func TestKijimaFitsGiveBackTheirParametersAndTheirModel(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large sample")
	}
	for name, truth := range kijimas {
		histories := fleet(truth, 300, seeded(1))
		ranking, err := Repairs(t.Context(), histories, nil)
		if err != nil || ranking.Estimates[0].Model != name {
			t.Fatalf("%s does not rank first: %v", name, err)
		}
		e := ranking.Estimates[0]
		for i, want := range []float64{trueShape, trueScale, truth.repair, truth.pm} {
			if p := e.Parameters[i]; math.Abs(p.Value-want) > p.High-p.Low || !near(p.Value, want, 0.25) {
				t.Errorf("%s: %+v, want %v", name, p, want)
			}
		}
		edge, _ := e.Edge(t.Context())
		for i, v := range append([][]float64{values(e.Parameters)}, edge...) {
			want := e.LogLikelihood - 3.8415/2*float64(min(i, 1))
			if got := byDefinition(histories, v[0], v[1], ageFactors{v[2], v[3], truth.kijima2}); math.Abs(got-want) > 2e-3 {
				t.Errorf("%s: the log-likelihood at %v is %v, want %v", name, v, got, want)
			}
		}
		trend, _ := Trends(histories)
		seen := trend.MCF[len(trend.MCF)/2]
		if expected, _ := e.Expected(histories, []float64{seen.Time / 2, seen.Time}); !near(expected[1], seen.Value, 0.05) {
			t.Errorf("%s expects %v failures by %v, and there were %v", name, expected[1], seen.Time, seen.Value)
		}
	}
}

func TestRepairBoundsCoverTheTruthAbout95TimesIn100(t *testing.T) {
	runs, slack := 50, 0.04
	if testing.Short() {
		runs, slack = 8, 0.15
	}
	for name, truth := range map[string]ageFactors{Kijima1: kijimas[Kijima1], Kijima2: kijimas[Kijima2], PowerLaw: {1, 1, false}} {
		covered, tries, rng := 0.0, 0.0, seeded(2)
		for range map[bool]int{false: runs, true: 8 * runs}[name == PowerLaw] { // it is quick, and its two bounds miss together
			for i, p := range fitRepairs(t, fleet(truth, 8, rng), name).Parameters {
				want := []float64{trueShape, trueScale, truth.repair, truth.pm}[i]
				tries++
				if p.Low <= want && want <= p.High {
					covered++
				}
			}
		}
		t.Logf("%s covers %.3f", name, covered/tries)
		if math.Abs(covered/tries-0.95) > slack+1/tries {
			t.Fail()
		}
	}
}

// Short histories have several peaks. No point of a fine grid may be higher than the fit.
func TestTheHighestOfSeveralPeaksIsFound(t *testing.T) {
	runs, rng := 20, seeded(3)
	if testing.Short() {
		runs = 4
	}
	for range runs {
		var h History
		for age := 0.0; len(h.Events) < 14; {
			age += rng.ExpFloat64()
			h.Events = append(h.Events, Event{Time: age})
		}
		for name, truth := range kijimas {
			e := fitRepairs(t, []History{h}, name)
			for step := range 51 {
				truth.repair = float64(step) / 50
				top := highest(func(shape float64) float64 {
					expected := byDefinition([]History{h}, shape, math.Pow(2, 1/shape), truth) - byDefinition([]History{h}, shape, 1, truth) + 14*math.Ln2
					return byDefinition([]History{h}, shape, math.Pow(2*expected/14, 1/shape), truth)
				}, 1, 4)
				p := e.Parameters[2]
				if top > e.LogLikelihood+1e-6 || top > e.LogLikelihood-1.9 && (truth.repair < p.Low || truth.repair > p.High) {
					t.Fatalf("%s of %v: %v at %v, against %v and %+v", name, h, top, truth.repair, e.LogLikelihood, p)
				}
			}
		}
	}
}

func failures(end float64, times ...float64) History {
	h := History{End: end}
	for _, t := range times {
		h.Events = append(h.Events, Event{Time: t})
	}
	return h
}

// Crow's estimates for one system are β = n/Σ ln(T/t) and θ = T/n^(1/β).
func TestThePowerLawIsCrows(t *testing.T) {
	e := fitRepairs(t, []History{failures(100, 90, 20, 50, 50)}, PowerLaw)
	shape := 4 / math.Log(100.0/90*5*2*2)
	if !near(e.Life.Shape, shape, 1e-6) || !near(e.Life.Scale, 100/math.Pow(4, 1/shape), 1e-6) {
		t.Errorf("got %+v, want the shape %v", e.Life, shape)
	}
	late := []History{{Start: 40, End: 100, Events: []Event{{55, false}, {80, false}, {85, true}, {97, false}}}}
	e = fitRepairs(t, late, PowerLaw)
	if want := byDefinition(late, e.Life.Shape, e.Life.Scale, ageFactors{1, 1, false}); !near(e.LogLikelihood, want, 1e-9) {
		t.Errorf("watched late: %v, want %v", e.LogLikelihood, want)
	}
}

func TestTiedFailuresLeaveTheLikelihoodBounded(t *testing.T) {
	for name := range kijimas {
		if e := fitRepairs(t, []History{failures(400, 3, 3, 90, 90, 95, 300, 301)}, name); !(e.LogLikelihood < -20) {
			t.Errorf("%s: %+v", name, e)
		}
	}
}

func TestHistoriesWithNoEstimateAreRefused(t *testing.T) {
	for _, c := range []struct {
		history   History
		model, is string
	}{
		{failures(50), "", "no failure"},
		{failures(0, 50), "", "greatest age"},
		{failures(0, 10, 20, 30, 40, 50), Kijima1, "greatest age"},
		{failures(0, 10, 25), Kijima2, "at least 4 failures"},
		{failures(50, 50), Kijima2, "ran on"},
		{failures(50, 60), "", "outside"},
		{failures(50, 0), "", "age 0"},
		{failures(-1, 5), "", "found the age -1"},
		{History{Start: 9, End: 5}, "", "before it starts"},
		{failures(50, 5, 9), "kijima3", "no such"},
	} {
		if _, err := Repairs(t.Context(), []History{c.history}, nil, strings.Fields(c.model)...); err == nil || !strings.Contains(err.Error(), c.is) {
			t.Errorf("%v as %q: got %v, want %q", c.history, c.model, err, c.is)
		}
	}
}
