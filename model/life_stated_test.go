package model_test

import (
	"math"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/model/distribution"
)

func lifeOf(t *testing.T, s *model.Scenario) distribution.Distribution {
	t.Helper()
	d, err := s.Study.(*model.Interval).Life.Build()
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestATypicalLifeIsTheMedianAndTheEarliestIsB10(t *testing.T) {
	life := lifeOf(t, mustEdit(t, "bearing", "life.typical=1000", "life.earliest=300"))
	for age, want := range map[float64]float64{1000: 0.5, 300: 0.9} {
		if got := math.Exp(-life.CumHazard(age)); math.Abs(got-want) > 1e-12 {
			t.Errorf("R(%v) = %v, want %v", age, got, want)
		}
	}
}

func TestAPatternKeepsTheMean(t *testing.T) {
	shapes := map[string]float64{"early": 0.7, "at random": 1, "gradual": 2, "Clear wear": 3.5, "sudden": 6}
	for pattern, shape := range shapes {
		s := mustEdit(t, "bearing", "life.mean=1000", "life.pattern="+pattern)
		expectNumber(t, s, "life.shape", shape)
		if mean := lifeOf(t, s).Mean(); math.Abs(mean-1000) > 1e-9 {
			t.Errorf("%s has the mean %v", pattern, mean)
		}
	}
}

func TestAFileHasTheKeysOfOneWay(t *testing.T) {
	for _, c := range []struct{ preset, settings, has, lacks string }{
		{"bearing", "life.typical=1000 life.earliest=300", "earliest = 300", "shape ="},
		{"bearing", "life.mean=1000 life.pattern=clear", `pattern = "clear"`, "scale ="},
		{"bearing", "life.stated=typical", "typical = ", "stated"},
		{"bearing", "cost.failure=1", "shape = 2.5", "stated"},
		{"coupler", "repair.wear_removed=70%", "wear_removed = 0.7", "age_factor ="},
		{"three-in-series", "component.2.life.typical=900 component.2.life.earliest=400", "earliest = 400", "stated"},
	} {
		s := mustEdit(t, c.preset, strings.Fields(c.settings)...)
		for _, text := range []string{string(s.Encode()), string(s.Annotated())} {
			again, err := model.Decode([]byte(text))
			if err != nil || !again.Equal(s) || !strings.Contains(text, c.has) || strings.Contains(text, c.lacks) {
				t.Errorf("%s was saved as (%v)\n%s", c.settings, err, text)
			}
		}
	}
}

func TestWearRemovedIsTheComplementOfTheAgeFactor(t *testing.T) {
	s := mustEdit(t, "coupler", "repair.wear_removed=0.7")
	if a := s.Study.(*model.Sequential).Repair.AgeFactor.Value; a != model.Number(0.3) {
		t.Errorf("a = %v", a)
	}
}

func TestPlainTermsLapseWhenTheShapeIsAssigned(t *testing.T) {
	s := mustEdit(t, "bearing", "life.typical=1000", "life.earliest=300")
	s.Study.(*model.Interval).Life.Shape = 4
	if text := string(s.Encode()); !strings.Contains(text, "shape = 4") || strings.Contains(text, "typical =") {
		t.Errorf("it was saved as\n%s", text)
	}
}

func TestContradictoryStatementsAreRefused(t *testing.T) {
	for settings, want := range map[string]string{
		"life.typical=100 life.earliest=300":     "must start before the typical life",
		"life.typical=1000 life.earliest=999":    "too close",
		"life.typical=9000 life.shape=3":         "another way",
		"life.typical=9000 life.pattern=gradual": "another way",
	} {
		s, err := tryEdit("bearing", strings.Fields(settings)...)
		if err == nil {
			err = s.Validate()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", settings, err, want)
		}
	}
}
