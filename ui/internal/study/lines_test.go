package study

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// lineText returns all the words of a report: its answer, its tables, and the first reading of each chart.
func lineText(t *testing.T, s *model.Scenario, solution Solution) string {
	r := Report(s, solution)
	result, err := r.Result()
	if err != nil {
		t.Fatalf("%v in\n%s", err, s.Encode())
	}
	words := append([]string{r.Answer, r.Figures(), string(result)}, r.Warnings...)
	for _, view := range r.Views {
		panels, err := view.Panels(t.Context())
		if err != nil {
			t.Fatalf("%s: %v in\n%s", view.Name, err, s.Encode())
		}
		for _, panel := range panels {
			switch words = append(words, panel.Title, panel.Caption); block := panel.Block.(type) {
			case *report.Table:
				for i := range block.Len {
					words = append(words, strings.Join(block.Row(i).Cells, " "), block.Row(i).Text)
				}
			case *report.Chart:
				if block.Read != nil && len(block.Series[0].X) > 0 {
					words = append(words, block.Read(0, 0).Text)
				}
			}
		}
	}
	return strings.Join(words, "\n")
}

func TestWhatTheLinesSay(t *testing.T) {
	for _, c := range []struct {
		preset     string
		sets, says []string
	}{
		{"ceramic-line", []string{"policy.failures=paper"}, []string{"Stop every 5,000 hours (6.8 months) for 10 hours", "Stops 8, of 10 hours", "residual R$19,708", "Total R$1,397,667"}},
		{"ceramic-line", []string{"process.downtime_cost=0"}, []string{"do not pay", `"interval":null`}},
		// By hand: the loss averages 121,333 a stop, and the filters break once in each interval.
		{"hydraulic-press", nil, []string{`"multiples":[4,1,1,3,5,6]`, "3 15,000 30 Main cylinder", "Due at every stop: Filters, Fluid", "R$39.87"}},
		{"twin-pumps", []string{"system.target=0", "component.Gearbox.interval=500", "system.downtime_cost=1e6"}, []string{"they allow no more than"}},
		{"twin-pumps", []string{"system.target=0", "component.Motor.life.shape=0.7", "component.Motor.present_interval=50000"}, []string{"the hazard has fallen: Motor"}},
		{"bearing", []string{"life.shape=0.8", "policy.rule=minimal"}, []string{"This weibull hazard falls to 0"}},
		{"bearing", []string{"life.shape=1", "policy.rule=hazard-factor"}, []string{"No interval is best"}},
		{"three-in-series", nil, []string{"the present plan costs 11.20 and gives 89.78%", "Component 1 2,444 2,000"}},
		{"three-in-series", []string{"system.target=0.98", "detail.component=1", "component.1.repair_time=25", "component.1.life={shape=2.25, scale=2520.2}"}, []string{"a PM every 4,488 hours"}},
		{"twin-pumps", []string{"system.target=0", "component.1.life.shape=0.8"}, []string{"give 1 no PM", "hazard that falls with age: Motor"}},
	} {
		s := edited(t, c.preset, c.sets...)
		solution, err := Solve(t.Context(), s, Watch{})
		if err != nil {
			t.Fatal(err)
		}
		text := lineText(t, s, solution)
		for _, want := range c.says {
			if !strings.Contains(text, want) {
				t.Errorf("%s %v does not say %q:\n%s", c.preset, c.sets, want, text)
			}
		}
		if kept, err := solution.CostUnder(t.Context(), s); err != nil || kept != solution.Summary().Cost.Value {
			t.Errorf("%s: the plan costs %v (%v) under its own scenario", c.preset, kept, err)
		}
	}
}

// Several fields at once take the ends of their ranges, under every law.
func TestExtremeLinesGiveAFiniteAnswerOrNameAField(t *testing.T) {
	rng, rounds := rand.New(rand.NewPCG(1, 1)), 48
	if testing.Short() {
		rounds = 8
	}
	for round := range rounds {
		name := [...]string{"ceramic-line", "hydraulic-press", "three-in-series", "twin-pumps"}[round%4]
		law := [...]string{"weibull", "gamma", "lognormal", "normal", "loglogistic", "gompertz", "exponential"}[rng.IntN(7)]
		sets := []string{"component.2.life.distribution=" + law}
		if round%4 >= 2 {
			sets = append(sets, fmt.Sprint("system.target=", 0.8*float64(rng.IntN(2))))
		}
		s := edited(t, name, sets[rng.IntN(4)/3:]...)
		for range 1 + rng.IntN(4) {
			fields := s.Fields()
			f := fields[rng.IntN(len(fields))]
			if rng.IntN(3) == 0 {
				f, _ = s.Field("component.2.life.distribution")
				f = fields[slices.IndexFunc(fields, func(g model.Field) bool { return g.Key == f.Key })+1+rng.IntN(3)]
			}
			x := [...]float64{f.Range.Min, math.Nextafter(f.Range.Max, 0), 1e-300, 1, 1e6}[rng.IntN(5)]
			if edited, err := s.With(model.Setting{Key: f.Key, Value: model.Number(x)}); err == nil {
				s, sets = edited, append(sets, fmt.Sprint(f.Key, "=", x))
			}
		}
		solution, err := Solve(t.Context(), s, Watch{})
		if fault, ok := errors.AsType[*model.Error](err); ok && fault.Key != "" {
			continue
		} else if err != nil {
			t.Fatalf("%s %v: %v", name, sets, err)
		}
		text := lineText(t, s, solution)
		for _, bad := range []string{"NaN", "Inf", "n/a"} {
			if at := strings.Index(text, bad); at >= 0 {
				t.Errorf("%s %v: %q", name, sets, text[max(0, at-60):min(len(text), at+30)])
			}
		}
		process, err := solution.Process()
		if err == nil {
			_, err = simulate.Play(t.Context(), process, simulate.Options{Runs: 2})
		}
		if err != nil && !strings.Contains(err.Error(), "the limit is") {
			t.Errorf("%s %v: %v", name, sets, err)
		}
	}
}
