package cassandra

import (
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

func roundTrip(t *testing.T, s *model.Scenario) string {
	t.Helper()
	text, err := Encode(s)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := Decode(text); err != nil || !again.Equal(s) {
		t.Fatalf("it reads back otherwise (%v):\n%s", err, text)
	}
	return string(text)
}

func TestAWrittenFileReadsBackTheSame(t *testing.T) {
	awkward := []model.Setting{
		{Key: "title", Value: model.Text("Bomba \"nº 2\"\nT: 0 uniform")}, {Key: "condition.states", Value: model.Names{"as new", "T", "ação: #3"}},
		{Key: "action.1.name", Value: model.Text("2")}, {Key: "action.2.reading", Value: model.Text("own")}, {Key: "action.1.reading", Value: model.Text("none")},
		{Key: "action.1.cost", Value: model.Numbers{1e-9, -1.0 / 3, 1e15}}, {Key: "condition.values", Value: model.Text("reward")},
		{Key: "condition.start", Value: model.Numbers{0.33333, 0.33333, 0.33333}}, {Key: "condition.history", Value: model.Text("L 2 stop M")},
	}
	for _, name := range presets.Names() {
		s, _ := presets.Load(name)
		if s.Study.Name() != "condition" {
			if _, err := Encode(s); err == nil || !strings.Contains(err.Error(), "only a condition study") {
				t.Errorf("%s: got %v", name, err)
			}
			continue
		}
		roundTrip(t, s)
		if name == "three-state" {
			s, err := s.With(awkward...)
			if err != nil {
				t.Fatal(err)
			}
			if text := roundTrip(t, s); !strings.Contains(text, "\nstates: 3\nactions: 2\nobservations: L M N\n") || !strings.Contains(text, " 0.000000001\n") {
				t.Errorf("other solvers could not read:\n%s", text)
			}
		}
	}
}

// Other solvers skip the comments, so the tables alone must say that no reading follows.
func TestTheTablesAloneHoldTheModel(t *testing.T) {
	s, _ := presets.Load("gearbox")
	own, plain := s.Study.(*model.Condition), decode(t, strings.ReplaceAll(roundTrip(t, s), notePrefix, "#"))
	for state := range own.States {
		if plain.Actions[0].Sensor[state][0] != 1 || plain.Actions[1].Sensor != nil || plain.Sensor[state][1] != own.Sensor[state][1] {
			t.Errorf("state %d: %+v", state, plain)
		}
	}
}
