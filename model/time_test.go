package model_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

// tryEdit returns a preset with some KEY=VALUE settings, as --set makes them.
func tryEdit(preset string, settings ...string) (*model.Scenario, error) {
	s, err := presets.Load(preset)
	if err != nil {
		return nil, err
	}
	return s.With(parseAll(settings)...)
}

func parseAll(settings []string) (all []model.Setting) {
	for _, setting := range settings {
		key, text, _ := strings.Cut(setting, "=")
		all = append(all, model.ParseSettings(key, text)...)
	}
	return all
}

func mustEdit(t *testing.T, preset string, settings ...string) *model.Scenario {
	t.Helper()
	s, err := tryEdit(preset, settings...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func expectNumber(t *testing.T, s *model.Scenario, key string, want float64) {
	t.Helper()
	f, err := s.Field(key)
	if err != nil {
		t.Fatal(err)
	}
	got, _ := f.Value().(model.Number)
	if math.Abs(float64(got)-want) > 1e-12*math.Abs(want) {
		t.Errorf("%s is %v, want %v", key, f.Value(), want)
	}
}

func TestParseTime(t *testing.T) {
	day, km := model.Units{Time: "Days"}, model.Units{Time: "km", PerYear: 20_000}
	running := model.Units{Time: "running hour", PerYear: 4000}
	for _, c := range []struct {
		units model.Units
		text  string
		want  float64
	}{
		{day, "3 years", 1095.75}, {day, "6 wk", 42}, {day, "36h", 1.5}, {day, "12", 12}, {day, "1.2e1 mo", 365.25},
		{km, "6 months", 10_000}, {km, "500 KM", 500}, {model.Units{Time: "cycles"}, "1 cycle", 1},
		{running, "500 h", 500}, {running, "2 years", 8000}, {model.Units{Time: "min"}, "2 h", 120},
	} {
		got, err := c.units.ParseTime(c.text)
		if got != c.want || err != nil {
			t.Errorf("%q in %s is %v (%v), want %v", c.text, c.units.Time, got, err, c.want)
		}
	}
}

func TestATimeThatCannotBeConvertedSaysWhy(t *testing.T) {
	for want, settings := range map[string][]string{
		"set units.per_year":      {"units.time=km", "life.scale=3 years"},
		"set units.time":          {"units.time=", "life.scale=3 years"},
		`"m" is no unit of time`:  {"life.scale=3 m"},
		`"km" is no unit of time`: {"life.scale=3 km"},
		"it takes a number":       {"life.scale=-3 years"},
		`found "3 years"`:         {"cost.failure=3 years"},
	} {
		_, err := tryEdit("bearing", settings...)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gave %v, want %q", settings, err, want)
		}
	}
}

func TestAFileKeepsItsTimesAsTheyWereWritten(t *testing.T) {
	const text = "format = 1\nstudy = \"interval\"\n[life]\ndistribution = \"weibull\"\nshape = 2\nscale = \"6 wk\"\n" +
		"[cost]\npreventive = 1\nfailure = 5\n[units]\ntime = \"day\"\n"
	s, err := model.Decode([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	expectNumber(t, s, "life.scale", 42)
	s, _ = s.With(parseAll([]string{"cost.failure=7"})...)
	if got := string(s.Encode()); got != strings.Replace(text, "= 5", "= 7", 1) {
		t.Errorf("it was saved as\n%s", got)
	}
}

func TestConvertTime(t *testing.T) {
	s := mustEdit(t, "coupler", "life.distribution=lognormal", "life.mu=5", "policy.interval=2")
	s, err := s.ConvertTime("hour", 0)
	if err != nil {
		t.Fatal(err)
	}
	expectNumber(t, s, "life.mu", 5+math.Log(24))
	expectNumber(t, s, "policy.interval", 48)
	expectNumber(t, s, "cost.operating", 4.0/24)
	expectNumber(t, s, "cost.operating_per_time", 0.05/24/24)
	expectNumber(t, s, "cost.replacement", 5000)

	_, err = s.ConvertTime("km", 0)
	if err == nil || !strings.Contains(err.Error(), "how many make a year") {
		t.Errorf("km with no count in a year gave %v", err)
	}
}

func TestAListOfTimesTakesUnitsAndIsConverted(t *testing.T) {
	want := []float64{3360, 6720}
	for _, text := range []string{"20 wk, 40 wk", `["140 d", "40 wk"]`, "[140, 280]", "140i"} {
		s, err := mustEdit(t, "coupler", "policy.times="+text).ConvertTime("hour", 0)
		if err != nil {
			t.Fatal(err)
		}
		got := s.Study.(*model.Sequential).Policy.Times.First(2)
		if !slices.Equal(got, want) {
			t.Errorf("%s days became %v hours", text, got)
		}
	}
}

func TestConvertingThereAndBackChangesNothing(t *testing.T) {
	for _, name := range presets.Names() {
		s := mustEdit(t, name)
		there, err := s.ConvertTime("km", 12_345)
		if s.Study.Name() == "condition" || s.Units.Time == "" {
			if err == nil {
				t.Errorf("%s was converted", name)
			}
			continue
		}
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		back, err := there.ConvertTime(s.Units.Time, s.Units.PerYear)
		if err != nil || there.Equal(s) || !back.Equal(s) {
			t.Errorf("%s came back otherwise (%v)", name, err)
		}
	}
}
