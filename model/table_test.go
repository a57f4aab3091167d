package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"overhaul/model"
)

// line has n parts, and every other one has a random life.
func line(n int) string {
	var text strings.Builder
	text.WriteString("format = 1\nstudy = \"shutdown\"\nprocess.downtime_cost = 100\n")
	for i := range n {
		life := [...]string{"5000", `{ distribution = "weibull", shape = 3, scale = 900 }`}[i%2]
		fmt.Fprintf(&text, "\n# bay %d\n[[component]]\nname = \"Part %[1]d\"\nlife = %s\ncost = 10 # quoted\npreventive_time = 1\nrepair_time = 2\n", i+1, life)
	}
	return text.String()
}

func set(t testing.TB, s *model.Scenario, key, value string) *model.Scenario {
	t.Helper()
	s, err := s.With(model.ParseSettings(key, value)...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestATableHasTheColumnsOfAllItsLaws(t *testing.T) {
	fields, table, at := decode(t, line(3)).Outline()
	var keys []string
	for _, column := range table.Columns {
		keys = append(keys, column.Key)
	}
	if want := strings.Fields("name life.distribution life life.shape life.scale cost preventive_time repair_time used life.location"); !slices.Equal(keys, want) || fields[at].Key != "policy.interval" {
		t.Errorf("the columns are %v, before %s", keys, fields[at].Key)
	}
	if row := table.Row(1); !row[2].Hidden || row[3].Key != "component.2.life.shape" || row[3].Value() != model.Number(3) {
		t.Errorf("the second row is %+v", row)
	}
}

func TestALifeTurnsFromFixedToRandomAndBackInItsFile(t *testing.T) {
	s := set(t, set(t, decode(t, line(2)), "component.Part 2.life", "700"), "component.1.life", `{distribution="exponential", mean=40}`)
	text := string(s.Encode())
	if !decode(t, text).Equal(s) || strings.Count(text, "# quoted") != 2 || !strings.Contains(text, "# bay 2\n[[component]]") || !strings.Contains(text, "life = 700") {
		t.Errorf("saved as:\n%s", text)
	}
	if _, err := model.Decode([]byte(strings.Replace(line(1), "life = 5000", "", 1))); err == nil || !strings.Contains(err.Error(), "component.1.life: this is missing") {
		t.Errorf("got %v", err)
	}
}

func TestManySettingsAtOnceAndTheLaterOneStands(t *testing.T) {
	for _, n := range []int{2, 40} {
		settings := []model.Setting{{Key: "component.2.cost", Value: model.Number(-1)}}
		for i := range n {
			settings = append(settings, model.Setting{Key: fmt.Sprintf("component.Part %d.cost", i+1), Value: model.Number(i)})
		}
		before := decode(t, line(n))
		s, err := before.With(settings...)
		if err != nil {
			t.Fatal(err)
		}
		for i, part := range s.Study.(*model.Shutdown).Parts {
			if part.Cost != float64(i) || before.Study.(*model.Shutdown).Parts[i].Cost != 10 || s.Equal(before) {
				t.Errorf("part %d of %d costs %v", i+1, n, part.Cost)
			}
		}
	}
}

func TestAFlagTakesYesAndNo(t *testing.T) {
	for text, want := range map[string]bool{"true": true, "Yes": true, `"on"`: true, "no": false, "FALSE": false} {
		if got := set(t, decode(t, line(1)), "policy.grouping", text).Study.(*model.Shutdown).Policy.Grouping; got != want {
			t.Errorf("%s gave %v", text, got)
		}
	}
}

func BenchmarkLongList(b *testing.B) {
	for _, n := range []int{100, 1000, 10_000} {
		text := line(n)
		s := decode(b, text)
		edited, _ := set(b, s, "component.Part 99.cost", "5").Remove("component", 3)
		for _, c := range []struct {
			name string
			do   func()
		}{
			{"Decode", func() { decode(b, text) }},
			{"Encode", func() { edited.Encode() }},
			{"Validate", func() { _ = s.Validate() }},
			{"With", func() { set(b, s, "component.Part 99.cost", "5") }},
			{"Field", func() { _, _ = s.Field("component.Part 99.cost") }},
		} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				for b.Loop() {
					c.do()
				}
			})
		}
	}
}

func TestTheFormatMayStandInQuotesAsAnyNumberMay(t *testing.T) {
	if !decode(t, strings.Replace(line(1), "format = 1", `format = "1"`, 1)).Equal(decode(t, line(1))) {
		t.Error("it reads differently")
	}
}
