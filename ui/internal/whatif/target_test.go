package whatif

import (
	"math"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/study"
)

func presetWith(t *testing.T, preset, edits string) *model.Scenario {
	t.Helper()
	s, _ := presets.Load(preset)
	var settings []model.Setting
	for setting := range strings.FieldsSeq(edits) {
		key, text, _ := strings.Cut(setting, "=")
		settings = append(settings, model.ParseSettings(key, text)...)
	}
	s, err := s.With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// A plan that lies on its target misses it whenever the life is shorter than was thought, and never for a cost.
func TestAMissedTargetComesFirst(t *testing.T) {
	for _, c := range []struct {
		preset, edits, vary string
		misses              float64
	}{
		{"relief-valve", "", "life.mean=25%", 0.5},
		{"relief-valve", "", "25%", 0},
		{"relief-valve", "policy.interval=365", "life.mean=25%", 1},
		{"bearing", "policy.min_reliability=0.999", "life.scale=25%", 0.5},
		{"bearing", "policy.min_reliability=0.999", "25%", 0},
		{"bearing", "", "life.scale=25%", 0},
	} {
		s := presetWith(t, c.preset, c.edits)
		inputs, err := ParseInputs(s, []string{c.vary})
		if err != nil {
			t.Fatal(err)
		}
		u, err := draw(t.Context(), s, inputs, Trial{Seed: 1, Count: 300}, study.Watch{})
		if err != nil {
			t.Fatal(err)
		}
		answer := u.report().Answer
		leads := strings.HasPrefix(answer, "This plan misses your target")
		if math.Abs(u.MissesTarget-c.misses) > 0.09 || leads != (c.misses > 0) {
			t.Errorf("%+v misses in %v: %s", c, u.MissesTarget, answer)
		}
	}
}

// One life in 20 is under 77.5% of the guess, and so allows under 0.775 × 73.49 = 56.95 days.
func TestTheDefaultRunVariesTheGuesses(t *testing.T) {
	s := presetWith(t, "relief-valve", "guessed=life.mean,cost.inspection")
	r, err := DefaultUncertainty(t.Context(), s, Trial{Seed: 1, Count: 2000}, study.Watch{})
	if err != nil {
		t.Fatal(err)
	}
	isSafer := strings.Contains(r.Answer, "test every 56 days") || strings.Contains(r.Answer, "test every 57 days")
	if !isSafer || !strings.Contains(r.Figures(), "Mean") || strings.Contains(r.Figures(), "Inspection") {
		t.Errorf("%s\n%s", r.Answer, r.Figures())
	}
}
