package condition

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"
	"time"

	"overhaul/engine/parallel"
	"overhaul/model"
)

func numbered(prefix string, n int) (names []string) {
	for i := range n {
		names = append(names, fmt.Sprint(prefix, i))
	}
	return names
}

type cell struct{ x, y int }

// tag is the benchmark of Pineau, Gordon and Thrun (2003). A robot that knows its own cell, of 29, seeks an
// opponent that it sees only in that cell. A state is the two cells, or the robot's and "tagged".
func tag() *model.Scenario {
	var cells []cell
	for y := range 5 {
		for x := range 10 {
			if y < 2 || x >= 5 && x <= 7 {
				cells = append(cells, cell{x, y})
			}
		}
	}
	n := len(cells)
	tagged, sameCell := n, n
	state := func(robot, opponent int) int { return robot*(n+1) + opponent }
	moved := func(from int, by cell) int {
		to := slices.Index(cells, cell{cells[from].x + by.x, cells[from].y + by.y})
		if to < 0 {
			return from
		}
		return to
	}
	directions := []cell{{0, 1}, {0, -1}, {1, 0}, {-1, 0}}
	// The opponent flees along each axis with chance 0.4, either way if it is level with the robot.
	flight := func(robot, opponent int, by cell) float64 {
		ahead := by.x*(cells[opponent].x-cells[robot].x) + by.y*(cells[opponent].y-cells[robot].y)
		return 0.2 * float64(1+max(-1, min(ahead, 1)))
	}

	states := n * (n + 1)
	c := &model.Condition{
		States: numbered("s", states), Readings: numbered("o", n+1), Start: make([]float64, states),
		Sensor: zeros(states, n+1), BlindStart: true, DiscountFactor: 0.95, Rewards: true,
	}
	for _, name := range []string{"north", "south", "east", "west", "tag"} {
		c.Actions = append(c.Actions, model.Action{Name: name, Cost: make([]float64, states),
			Transition: zeros(states, states)})
	}
	for robot := range n {
		over := state(robot, tagged)
		c.Sensor[over][robot] = 1
		for _, action := range c.Actions {
			action.Transition[over][over] = 1
		}
		for opponent := range n {
			s := state(robot, opponent)
			c.Start[s] = 1 / float64(n*n)
			if robot == opponent {
				c.Sensor[s][sameCell] = 1
			} else {
				c.Sensor[s][robot] = 1
			}
			for a, action := range c.Actions {
				next := robot
				switch {
				case a < len(directions):
					next = moved(robot, directions[a])
					action.Cost[s] = -1
				case robot == opponent:
					action.Cost[s] = 10
					action.Transition[s][over] = 1
					continue
				default:
					action.Cost[s] = -10
				}
				action.Transition[s][state(next, opponent)] += 0.2
				for _, by := range directions {
					action.Transition[s][state(next, moved(opponent, by))] += flight(robot, opponent, by)
				}
			}
		}
	}
	return &model.Scenario{Study: c}
}

// sharedSetUp is a made-up machine of up to four components, each with five states of wear and its own gauge of
// three levels. An action replaces any set of them, and pays the set-up cost once if it replaces any.
func sharedSetUp(components int) *model.Scenario {
	const setUp = 100
	wearChance := []float64{0.10, 0.12, 0.14, 0.16} // of getting one state worse in a period
	partCost := []float64{80, 70, 60, 50}
	runningCost := []float64{0, 2, 6, 20, 150}
	gauge := [][]float64{{0.9, 0.1, 0}, {0.7, 0.3, 0}, {0.2, 0.7, 0.1}, {0, 0.4, 0.6}, {0, 0, 1}}

	// product is the joint distribution of independent components, the first of which is the highest digit.
	product := func(of func(k int) []float64) []float64 {
		joint := []float64{1}
		for k := range components {
			var wider []float64
			for _, p := range joint {
				for _, q := range of(k) {
					wider = append(wider, p*q)
				}
			}
			joint = wider
		}
		return joint
	}
	start := product(func(int) []float64 { return []float64{1, 0, 0, 0, 0} })
	wearOf := func(s, k int) int {
		for range components - 1 - k {
			s /= 5
		}
		return s % 5
	}
	c := &model.Condition{States: numbered("s", len(start)), Start: start, DiscountFactor: 0.95}
	for s := range start {
		c.Sensor = append(c.Sensor, product(func(k int) []float64 { return gauge[wearOf(s, k)] }))
	}
	c.Readings = numbered("o", len(c.Sensor[0]))
	for replaced := range uint(1) << components {
		action := model.Action{Name: fmt.Sprintf("replace%04b", replaced), Cost: make([]float64, len(start))}
		for s := range start {
			wear := make([]int, components) // after the action
			action.Cost[s] = setUp * float64(min(1, bits.OnesCount(replaced)))
			for k := range wear {
				if replaced>>k&1 == 1 {
					action.Cost[s] += partCost[k]
				} else {
					wear[k] = wearOf(s, k)
				}
				action.Cost[s] += runningCost[wear[k]]
			}
			action.Transition = append(action.Transition, product(func(k int) []float64 {
				row := make([]float64, 5)
				row[wear[k]] = 1 - wearChance[k]
				row[min(4, wear[k]+1)] += wearChance[k]
				return row
			}))
		}
		c.Actions = append(c.Actions, action)
	}
	return &model.Scenario{Study: c}
}

// benchmarkTenSeconds reports what one core reaches in ten seconds.
func benchmarkTenSeconds(b *testing.B, scenario *model.Scenario) {
	for b.Loop() {
		p, err := Solve(parallel.WithWorkers(b.Context(), 1), scenario, Options{TimeLimit: 10 * time.Second})
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(p.ValueAtStart(), "cost")
		b.ReportMetric(p.ErrorBound(), "error-bound")
	}
}

// Tag's amounts are rewards, so a cost of 6.3 is the literature's value of -6.3.
func BenchmarkTag870States(b *testing.B) { benchmarkTenSeconds(b, tag()) }

func BenchmarkSharedSetUp625States(b *testing.B) { benchmarkTenSeconds(b, sharedSetUp(4)) }
