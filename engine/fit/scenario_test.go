package fit

import (
	"slices"
	"strings"
	"testing"

	"overhaul/engine/interval"
	"overhaul/engine/sequential"
	"overhaul/model"
)

func scenarioOf(t *testing.T, e *Estimate, options ScenarioOptions) *model.Scenario {
	t.Helper()
	s, err := e.Scenario(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solve(t *testing.T, s *model.Scenario) (err error) {
	if _, ok := s.Study.(*model.Sequential); ok {
		_, err = sequential.Solve(t.Context(), s)
	} else {
		_, err = interval.Solve(t.Context(), s)
	}
	return err
}

func TestEveryFitLeadsToAScenarioThatLacksOnlyItsCosts(t *testing.T) {
	var estimates []*Estimate
	for _, truth := range truths {
		estimates = append(estimates, fitLife(t, censoredLives(truth, 50, seeded(1)), truth.Distribution))
	}
	for _, name := range []string{PowerLaw, Kijima1, Kijima2} {
		estimates = append(estimates, fitRepairs(t, fleet(kijimas[Kijima2], 10, seeded(1)), name))
	}
	for _, e := range estimates {
		saved := scenarioOf(t, e, ScenarioOptions{Source: "simulated records"}).Encode()
		s, err := model.Decode(saved)
		if err != nil {
			t.Fatal(err)
		}
		unknown := s.UnknownCosts()
		err = solve(t, s)
		if len(unknown) < 2 || err == nil || !strings.Contains(err.Error(), strings.Join(unknown, ", ")) {
			t.Errorf("%s: without %v, solving gives %v", e.Model, unknown, err)
		}
		for i, key := range s.Fit.Keys {
			field, _ := s.Field(key)
			p, _ := e.Parameter(key[strings.Index(key, ".")+1:])
			if field.Value() != model.Number(s.Fit.Values[0][i]) || !near(s.Fit.Values[0][i], p.Value, 5e-6) {
				t.Errorf("%s: %s is %v, want %v", e.Model, key, field.Value(), p.Value)
			}
		}
		for _, key := range unknown {
			s, _ = s.With(model.Setting{Key: key, Value: model.Number(100)})
		}
		err = solve(t, s)
		if err != nil {
			t.Errorf("%s, with costs: %v", e.Model, err)
		}
	}
}

func TestTheStudyTreatsAStopAsTheModelDoes(t *testing.T) {
	serviced := fleet(kijimas[Kijima2], 20, seeded(1))
	var neverServiced []History
	for _, h := range serviced {
		h.Events = slices.DeleteFunc(slices.Clone(h.Events), func(e Event) bool { return e.PM })
		neverServiced = append(neverServiced, h)
	}
	lives := censoredLives(truths[0], 50, seeded(1))
	for _, c := range []struct {
		estimate      *Estimate
		setting, note string
	}{
		{fitLife(t, lives, model.Weibull), `rule = "age"`, ""},
		{fitLife(t, lives, model.Exponential), `rule = "age"`, "the records allow some"},
		{fitRepairs(t, neverServiced, PowerLaw), `rule = "minimal"`, ""},
		{fitRepairs(t, serviced, PowerLaw), `rule = "minimal"`, "the fit takes a PM to do nothing"},
		{fitRepairs(t, serviced, Kijima2), `memory = "kijima2"`, "takes repairs as minimal"},
		{fitRepairs(t, neverServiced, Kijima1), `memory = "kijima1"`, "show no PM at work"},
	} {
		s := scenarioOf(t, c.estimate, ScenarioOptions{Source: "simulated records"})
		noted := strings.Contains(s.Fit.Note, c.note) && (s.Fit.Note == "") == (c.note == "")
		if !noted || !strings.Contains(string(s.Encode()), c.setting) {
			t.Errorf("%s: want %s and the note %q in\n%s", c.estimate.Model, c.setting, c.note, s.Encode())
		}
	}
}

func TestWithNoSourceAScenarioHoldsTheRoundedValuesAlone(t *testing.T) {
	e := fitLife(t, []Record{failed(100), failed(200), failed(700)}, model.Exponential) // the mean is 1000/3
	s := scenarioOf(t, e, ScenarioOptions{Digits: 4})
	if s.Study.(*model.Interval).Life.Mean != 333.3 || s.Fit.Values != nil {
		t.Errorf("got\n%s", s.Encode())
	}
}
