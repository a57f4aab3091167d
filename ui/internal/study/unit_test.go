package study

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/export"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// edited is a preset after edits such as "life.shape=2", each made by itself.
func edited(t testing.TB, preset string, edits ...string) *model.Scenario {
	t.Helper()
	s, err := presets.Load(preset)
	for _, edit := range edits {
		if key, value, _ := strings.Cut(edit, "="); err == nil {
			s, err = s.With(model.ParseSettings(key, value)...)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solved(t testing.TB, s *model.Scenario) Solution {
	t.Helper()
	solution, err := Solve(t.Context(), s, Watch{})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func written(t *testing.T, r *report.Report, format string) string {
	t.Helper()
	var out bytes.Buffer
	write, err := export.Find(format)
	if err == nil {
		err = write(t.Context(), &out, r, plot.Look{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSingleAssetReportsSayWhatMatters(t *testing.T) {
	for _, c := range []struct {
		preset, edits string
		want          []string
	}{
		{"coupler", "policy.rule=free", []string{"Service at 148 and 275 days. Replace at 380.", "79.9%", "78.9%", "73.7%"}},
		{"coupler", "policy.rule=periodic", []string{"Service every 124 days.", "38.64"}},
		{"coupler", "cost.discount_rate=5%", []string{"present value 274,327"}},
		{"coupler", "cost.accounting=liao", []string{"understates"}},
		{"coupler", "policy.interval=150", []string{"Service every 150 days.", "Leave it blank"}},
		{"coupler", "present.interval=150", []string{"present.cycles"}},
		// Lopes's fixed plan: (3,025.4347 - 38.0158)·365.25 a year.
		{"coupler", "present.interval=150 present.cycles=12", []string{"1,090,000 a year saved", `"saving_per_year": 109115`}},
		{"coupler", "life.shape=1 cost.operating_per_time=0", []string{"Planned stops do not pay", "Cost 17.70 per day", `"life_length": null`}},
		{"bearing", "life.shape=1", []string{"Run to failure.", "does not wear out", `"interval": null`, `"cost_rate": 0.325`}},
		{"bearing", "cost.failure=400", []string{"a failure costs no more than the job"}},
		{"bearing", "life.distribution=lognormal policy.rule=minimal", []string{"Replace every", "the hazard falls in old age"}},
		{"bearing", "policy.rule=chance policy.miss_probability=0", []string{"every PM leaves the unit as new"}},
	} {
		s := edited(t, c.preset, strings.Fields(c.edits)...)
		r := Report(s, solved(t, s))
		text := strings.Join(strings.Fields(written(t, r, "text")+written(t, r, "json")), " ")
		for _, want := range c.want {
			if !strings.Contains(text, want) {
				t.Errorf("%s with %s does not say %q:\n%s", c.preset, c.edits, want, text)
			}
		}
	}
}

// Weibull(5, 200) has the mean 200·Γ(1.2) = 183.634, the spread 42.0618 and B10 = 127.5.
func TestSwitchingDistributionKeepsTheMeanAndSaysSo(t *testing.T) {
	s := edited(t, "coupler")
	if note := Report(s, solved(t, s)).Notes["life.scale"]; note != "mean 184 · B10 128" {
		t.Errorf("the note is %q", note)
	}
	s = edited(t, "coupler", "life.distribution=Gamma")
	l := s.Study.(*model.Sequential).Life
	if math.Abs(l.Shape*l.Scale-183.634) > 0.002 || math.Abs(math.Sqrt(l.Shape)*l.Scale-42.0618) > 0.001 || !strings.Contains(fmt.Sprint(s.Notes()), "keep the mean and spread") {
		t.Errorf("got %+v, with the notes %q", l, s.Notes())
	}
	s, err := s.With(model.ParseSettings("life", `{distribution = "normal", mean = 7, sd = 2}`)...)
	if err != nil || s.Study.(*model.Sequential).Life.Mean != 7 || s.Notes() != nil {
		t.Errorf("parameters given with the switch: %v, %v", s, err)
	}
	if notes := edited(t, "coupler", "life.distribution=exponential").Notes(); !strings.Contains(fmt.Sprint(notes), "the spread differs") {
		t.Errorf("the notes are %q", notes)
	}
}

// If the unit is twice as weak as thought, Lopes's three dates stand, and each cycle fails 2^5 times as often.
func TestCostUnderKeepsTheDates(t *testing.T) {
	nominal := solved(t, edited(t, "coupler", "policy.reliability=0.775"))
	got, err := nominal.CostUnder(t.Context(), edited(t, "coupler", "life.scale=100"))
	if want := 38.0158 + 31*2500*3*-math.Log(0.775)/(152.16+128.47+98.30); err != nil || math.Abs(got-want) > 0.01 {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	nominal = solved(t, edited(t, "bearing", "policy.rule=minimal", "policy.interval=4000"))
	got, err = nominal.CostUnder(t.Context(), edited(t, "bearing", "policy.rule=minimal", "life.scale=4000"))
	if err != nil || math.Abs(got-3000./4000) > 1e-12 {
		t.Errorf("got %v, %v; want 0.75", got, err)
	}
}

// Seeded picks of a rule, a life, and a field at an extreme. Each gives a whole report, or names a key.
func TestExtremeInputsGiveFiniteReportsOrNameAKey(t *testing.T) {
	notANumber := regexp.MustCompile(`NaN|Inf\b`)
	cases := 200
	if testing.Short() {
		cases /= 5
	}
	for i := range cases {
		rng := rand.New(rand.NewPCG(uint64(i), 2))
		preset := []string{"coupler-present", "bearing"}[i%2]
		s := edited(t, preset, "policy.max_cycles=6")
		var edits []model.Setting
		change := func(key string, v model.Value) {
			if next, err := s.With(model.Setting{Key: key, Value: v}); err == nil {
				s, edits = next, append(edits, model.Setting{Key: key, Value: v})
			}
		}
		for _, f := range s.Fields() {
			if f.Kind == model.ChoiceField {
				change(f.Key, model.Text(f.Choices[rng.IntN(len(f.Choices))]))
			}
		}
		if rng.IntN(4) == 0 {
			change("cost.discount_rate", model.Number(0.1))
		}
		for extremes := len(edits) + 1 + rng.IntN(3); len(edits) < extremes; {
			fields := s.Fields()
			if f := fields[rng.IntN(len(fields))]; (f.Numeric() || f.Kind == model.FactorField) && !f.Hidden && f.Kind != model.IntegerField {
				change(f.Key, model.Number([]float64{1e-300, f.Range.Min, f.Range.Max, math.Nextafter(f.Range.Max, 0)}[rng.IntN(4)]))
			}
		}
		t.Run(fmt.Sprint(i, edits), func(t *testing.T) {
			solution, err := Solve(t.Context(), s, Watch{})
			if err != nil {
				if fault, ok := errors.AsType[*model.Error](err); !ok || fault.Key == "" {
					t.Error(err)
				}
				return
			}
			r := Report(s, solution)
			if text := written(t, r, "text") + written(t, r, "json"); notANumber.MatchString(text) || strings.Contains(r.Answer+r.Figures(), "n/a") || !(r.Headline.Value >= 0) {
				t.Error(r.Answer, r.Figures(), notANumber.FindString(text))
			}
		})
	}
}

func TestEveryStudyHasADescriber(t *testing.T) {
	for _, name := range model.Studies() {
		if descriptions[name].report == nil {
			t.Errorf("the study %s is not among the descriptions", name)
		}
	}
}
