package whatif

import (
	"strings"
	"testing"

	"overhaul/presets"
)

func TestUsualRanges(t *testing.T) {
	for _, c := range []struct{ preset, settings, want string }{
		{"bearing", "", "25% life.shape=25% life.scale=25%"},
		{"bearing", "policy.rule=age-factor", "25% life.shape=25% life.scale=25% policy.factor=25%"},
		{"coupler", "repair.wear_removed=0.6", "25% life.shape=25% life.scale=25% repair.wear_removed=25%"},
		{"bearing", "guessed=cost.failure", "cost.failure=25%"},
		{"bearing", "life.typical=110 life.earliest=90 guessed=life.typical", "life.typical=7%"},
		{"bearing", "life.pattern=clear guessed=life.mean,life.pattern", "life.scale=25% life.shape=25%"},
		{"bearing", "life.distribution=lognormal life.mu=7 guessed=life.mu", "life.mu=6.777:7.223"},
		{"coupler", "repair.hazard_factor=1 guessed=repair.hazard_factor,cost.preventive", "cost.preventive=25%"},
		{"pump", "guessed=condition.sensor.1.1,condition.sensor.2.2", "condition.sensor.1.1=25%"},
	} {
		s := presetWith(t, c.preset, c.settings)
		_, ranges, err := UsualRanges(s)
		if got := strings.Join(ranges, " "); got != c.want || err != nil {
			t.Errorf("%s with %q varies %q (%v), want %q", c.preset, c.settings, got, err, c.want)
		}
	}
}

func TestEveryPresetTakesItsUsualRanges(t *testing.T) {
	for _, name := range presets.Names() {
		s, _ := presets.Load(name)
		s, ranges, err := UsualRanges(s)
		if err == nil {
			_, err = ParseInputs(s, ranges)
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
