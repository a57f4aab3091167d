package condition

import (
	"math"
	"slices"
	"testing"
)

func tableOf(t testing.TB, p *Policy) *Table {
	t.Helper()
	table, err := p.table(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return table
}

type periodReadingAction struct{ period, reading, action int }

// walkPolicy visits every history that the policy leads to, one by one.
func walkPolicy(p *Policy, at Situation, chance float64, sums map[periodReadingAction]float64) {
	for _, outcome := range p.Outcomes(at) {
		sums[periodReadingAction{at.Period, outcome.Reading, outcome.Action}] += chance * outcome.Probability
		walkPolicy(p, p.Then(p.Then(at, outcome.Reading), outcome.Action), chance*outcome.Probability, sums)
	}
}

func TestTheTableAgreesWithAWalkOverAllHistories(t *testing.T) {
	for horizon, within := range map[float64]float64{4: 1e-12, 9: 0.002} {
		p := solve(t, preset(t, "three-state", set("horizon", horizon)))
		want := map[periodReadingAction]float64{}
		walkPolicy(p, p.start(), 1, want)
		table := tableOf(t, p)
		got := map[periodReadingAction]float64{}
		for _, row := range table.Rows {
			for column, cell := range row.Cells {
				for action := range p.study.Actions {
					got[periodReadingAction{column + 1, row.Cues[0].Reading, action}] += cell.ChanceOf(action)
				}
			}
		}
		for place, chance := range got {
			if math.Abs(chance-want[place]) > within {
				t.Errorf("horizon %v, %+v: got %v, want %v", horizon, place, chance, want[place])
			}
		}
		if pooled := table.Pooled > 0; pooled != (horizon == 9) {
			t.Errorf("horizon %v: pooled %v", horizon, table.Pooled)
		}
	}
}

// Neves, Santiago and Maia's table 6 runs on after L then M, and stops after M twice.
func TestAReadingIsSplitOnlyWhereTheOneBeforeMatters(t *testing.T) {
	table := tableOf(t, solve(t, preset(t, "three-state")))
	var readings, second []int
	for _, row := range table.Rows {
		readings = append(readings, row.Cues[0].Reading)
		second = append(second, row.Cells[1].Action)
	}
	if !slices.Equal(readings, []int{0, 1, 1, 2}) || !slices.Equal(second, []int{0, 0, 1, 1}) {
		t.Fatalf("readings %v, actions in period 2 %v", readings, second)
	}
	histories, shares := table.Rows[2].Cells[1].Histories()
	if len(histories) != 1 || !slices.Equal(histories[0], []int{1, 0, 1}) || shares[0] != 1 {
		t.Errorf("histories %v, shares %v", histories, shares)
	}
}

func TestPassingOverSettledPeriodsChangesNoChanceMuch(t *testing.T) {
	p := solve(t, preset(t, "three-state", set("horizon", 200)))
	var columns []tableColumn
	for _, column := range p.beliefFlow().untilHorizon(t.Context()) {
		columns = append(columns, slices.Repeat([]tableColumn{column}, 1+column.repeats)...)
	}
	if len(columns) != 200 || &columns[100].arrivals[0] != &columns[101].arrivals[0] {
		t.Fatalf("%d columns, and none was passed over", len(columns))
	}
	everyPeriod := p.beliefFlow()
	for period, column := range columns {
		difference := map[particleKind]float64{}
		for _, a := range everyPeriod.step() {
			difference[particleKind{a.cue, a.action}] += a.chance
		}
		for _, a := range column.arrivals {
			difference[particleKind{a.cue, a.action}] -= a.chance
		}
		for kind, d := range difference {
			if math.Abs(d) > 0.005 {
				t.Fatalf("period %d, %+v: off by %v", period+1, kind, d)
			}
		}
	}
	if steps := columns[199].arrivals[0].history.steps(); len(steps) != 399 {
		t.Errorf("the last period's history has %d steps", len(steps))
	}
}

func TestEveryColumnHoldsAllHistories(t *testing.T) {
	table := tableOf(t, solve(t, preset(t, "gearbox", set("tolerance", 0.05))))
	if !table.Steady || len(table.Rows[0].Cells) != table.Periods+1 {
		t.Fatalf("%d columns for %d periods", len(table.Rows[0].Cells), table.Periods)
	}
	for column := range table.Periods + 1 {
		total := 0.0
		for _, row := range table.Rows {
			total += row.Cells[column].Chance
		}
		if !near(total, 1, 1e-9) {
			t.Errorf("column %d holds %v", column, total)
		}
	}
}

func BenchmarkTableAndStandingRule(b *testing.B) {
	for _, name := range []string{"three-state", "pump", "gearbox"} {
		p := solve(b, preset(b, name))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, _ = p.standingRule(b.Context(), tableOf(b, p))
			}
		})
	}
}
