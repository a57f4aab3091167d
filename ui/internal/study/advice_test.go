package study

import (
	"strings"
	"testing"

	"overhaul/engine/fit"
	"overhaul/model"
)

func TestAnAdvisedReportHoldsOneRecommendation(t *testing.T) {
	var records []fit.Record
	for _, age := range []float64{4100, 4400, 5200} {
		records = append(records, fit.Record{Lower: age, Upper: age})
	}
	ranking, err := fit.WeighLives(t.Context(), records, nil)
	if err != nil {
		t.Fatal(err)
	}
	fitted, _ := ranking.Posterior.Scenario(t.Context(), fit.ScenarioOptions{})
	fitted.Study.(*model.Interval).Cost = model.IntervalCost{Preventive: 400, Failure: 3000}
	for _, c := range []struct {
		key   string
		value float64
		says  string
	}{
		{"cost.failure", 3000, "against running to failure"},
		{"cost.failure", 420, "Run to failure"},
		{"present.interval", 3600, "against your present plan"},
		{"present.interval", 2600, "Keep your present plan"},
		{"present.age", 4000, "Replace this unit now"},
	} {
		s, _ := fitted.With(model.Setting{Key: c.key, Value: model.Number(c.value)})
		solution, err := Solve(t.Context(), s, Watch{})
		if err != nil {
			t.Fatal(err)
		}
		r := Report(s, solution)
		result, err := r.Result()
		text := r.Answer + r.Figures() + r.Offer.String() + string(result)
		for _, view := range r.Views {
			text += " view " + view.Name
		}
		if err != nil || !strings.Contains(text, c.says) {
			t.Errorf("%s: %v: %s", c.key, err, text)
		}
		for _, rival := range []string{"your policy", "Round plan", `"advised"`, "view Rules"} {
			if strings.Contains(text, rival) {
				t.Errorf("%s: the report holds %q", c.key, rival)
			}
		}
	}
}
