package study

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"overhaul/model"
)

func TestInspectionAnswersAreInstructions(t *testing.T) {
	for _, c := range []struct{ preset, edits, answer, figures string }{
		// A test every 73.49 days costs (150 + 800·(1 - exp(-73.49/3650)))/73.49 = $2.258 a day.
		{"relief-valve", "", "Test every 73 days.", "$825 a year"},
		{"relief-valve", "present.interval=365", "Test every 73 days.", "your present plan gives only 95.1"},
		{"relief-valve", "present.interval=73.4", "Keep your present plan.", "no change"},
		{"relief-valve", "policy.interval=365", "Testing every 365 days misses your target.", ""},
		{"relief-valve", "cost.repair=100", "But replacing at the age of 73.5 days, with no tests", ""},
		{"pressure-trip", "", "Test each device every", "a multiple failure every 10,000 years"},
		{"pressure-trip", "", "That meets your target of one accident in 10,000 years.", ""},
		{"pressure-trip", "policy.interval=20y", "misses your target of one accident in 10,000 years.", ""},
		{"standby-pump", "cost.unprotected=1", "Do not test:", ""},
		{"belt", "", "Inspect every 23 days.", "against running to failure"},
		{"belt", "delay=45.9 policy.detection=1", "Inspect every 45 days. That finds every defect in time.", ""},
		{"belt", "cost.failure=900", "Do not inspect: a failure costs no more than the repair.", ""},
		{"belt", "life.shape=12", "But replacing at the age of", ""},
	} {
		r := reportOn(t, c.preset, c.edits)
		if !strings.Contains(r.Answer, c.answer) || !strings.Contains(r.Figures(), c.figures) {
			t.Errorf("%s with %s:\n%s\n%s", c.preset, c.edits, r.Answer, r.Figures())
		}
	}
}

func TestAPlanThatMissesTheTargetIsNotPraised(t *testing.T) {
	r := reportOn(t, "relief-valve", "policy.interval=365")
	if strings.Contains(r.Figures(), "saves") || !strings.Contains(r.Figures(), "works only 95.1") {
		t.Error(r.Figures())
	}
	const want = `Interval T misses the target "Least availability", which allows at most 73.5 days.`
	if len(r.Warnings) != 1 || r.Warnings[0] != want {
		t.Error(r.Warnings)
	}
}

// The target allows 73.49 days, so 11 weeks are out although they are cheaper.
func TestTheRoundTestIntervalMeetsTheTarget(t *testing.T) {
	offer := reportOn(t, "relief-valve", "").Offer
	if len(offer.Set) != 1 || offer.Set[0].Value != model.Number(70) {
		t.Errorf("the offer is %+v", offer)
	}
}

func TestExtremeInspectionsGiveFiniteReportsOrNameAKey(t *testing.T) {
	notANumber := regexp.MustCompile(`NaN|Inf\b`)
	for i := range 28 {
		rng := rand.New(rand.NewPCG(uint64(i), 3))
		s := edited(t, []string{"belt", "pressure-trip", "standby-pump"}[i%3])
		var edits []model.Setting
		change := func(key string, v model.Value) {
			next, err := s.With(model.Setting{Key: key, Value: v})
			if err == nil {
				s = next
				edits = append(edits, model.Setting{Key: key, Value: v})
			}
		}
		for _, f := range s.Fields() {
			if strings.HasSuffix(f.Key, ".distribution") && !f.Hidden {
				change(f.Key, model.Text(f.Choices[rng.IntN(len(f.Choices))]))
			}
		}
		for extremes := len(edits) + 1 + rng.IntN(3); len(edits) < extremes; {
			fields := s.Fields()
			f := fields[rng.IntN(len(fields))]
			ends := []float64{1e-300, f.Range.Min, f.Range.Max, math.Nextafter(f.Range.Max, 0)}
			if f.Numeric() && !f.Hidden && !strings.HasSuffix(f.Key, ".parts") {
				change(f.Key, model.Number(ends[rng.IntN(len(ends))]))
			}
		}
		t.Run(fmt.Sprint(i, edits), func(t *testing.T) {
			solution, err := Solve(t.Context(), s, Watch{})
			fault, named := errors.AsType[*model.Error](err)
			if named && fault.Key != "" {
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			r := Report(s, solution)
			text := written(t, r, "text") + written(t, r, "json")
			unwritten := strings.Contains(r.Answer+r.Figures(), "n/a")
			if notANumber.MatchString(text) || unwritten || !(r.Headline.Value >= 0) {
				t.Error(r.Answer, r.Figures(), notANumber.FindString(text))
			}
		})
	}
}

// BenchmarkInspection is an optimum with its answer and all of its views.
func BenchmarkInspection(b *testing.B) {
	for _, preset := range []string{"relief-valve", "pressure-trip", "standby-pump", "belt"} {
		s := edited(b, preset)
		b.Run(preset, func(b *testing.B) {
			for b.Loop() {
				for _, view := range Report(s, solved(b, s)).Views {
					_, err := view.Panels(b.Context())
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
