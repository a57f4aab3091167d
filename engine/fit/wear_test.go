package fit

import (
	"testing"

	"overhaul/model"
)

func TestWearIsJudgedByTheWeibullShapeWhicheverModelIsChosen(t *testing.T) {
	for shape, want := range map[float64]Wear{0.5: Improves, 1: WearUnproven, 3: WearsOut} {
		records := censoredLives(model.Life{Distribution: model.Weibull, Shape: shape, Scale: 900}, 100, seeded(1))
		ranking, err := Lives(t.Context(), records, nil)
		if err != nil {
			t.Fatal(err)
		}
		preferred := ranking.Choose(model.Lognormal)
		if preferred.Model != model.Lognormal || ranking.Choose("") != ranking.Estimates[0] {
			t.Errorf("chose %s, and with no preference %s", preferred.Model, ranking.Choose("").Model)
		}
		for _, e := range []*Estimate{preferred, fitLife(t, records, model.Exponential)} {
			got := e.WeibullShape(t.Context())
			if WearOf(got) != want || !(got.Low < shape && shape < got.High) {
				t.Errorf("shape %v as %s: got %+v, want %s", shape, e.Model, got, want)
			}
		}
	}
}

func TestWithNoWeibullFitWearIsUnproven(t *testing.T) {
	shape := fitLife(t, []Record{failed(7)}, model.Exponential).WeibullShape(t.Context())
	if shape.Name != "" || WearOf(shape) != WearUnproven {
		t.Errorf("got %+v", shape)
	}
}
