package plan

import (
	"math"
	"math/rand/v2"
	"testing"

	"overhaul/model/records"
)

// cheapest tries every way to give each job a window, or none.
func cheapest(job int, hours, room []float64, cost func(job, window int) float64) float64 {
	if job == len(hours) {
		return 0
	}
	least := cost(job, out) + cheapest(job+1, hours, room, cost)
	for w := range room {
		if room[w] >= hours[job] {
			room[w] -= hours[job]
			least = min(least, cost(job, w)+cheapest(job+1, hours, room, cost))
			room[w] += hours[job]
		}
	}
	return least
}

func TestPlacementMatchesBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 150 {
		o := Defaults(now)
		var room, hours, due, weight []float64
		for w := range 1 + rng.IntN(3) {
			room = append(room, float64(rng.IntN(14)))
			o.Windows = append(o.Windows, Window{Start: inDays(float64(5 + 20*w)), End: inDays(float64(6 + 20*w)), Hours: room[w]})
		}
		var assets []*records.Asset
		for range 1 + rng.IntN(7) {
			age, k := float64(90+rng.IntN(40)), float64(1+rng.IntN(5))
			a := asset(scenario("minimal", 2, 200, 100*k, 400*k, "interval = 100"), age)
			a.JobHours = float64(1 + rng.IntN(8))
			assets, hours, due, weight = append(assets, a), append(hours, a.JobHours), append(due, 100-age), append(weight, k/100)
		}
		p := planned(t, o, assets...)
		want := cheapest(0, hours, room, func(job, w int) float64 {
			day := max(5+20*float64(w), min(due[job], 6+20*float64(w)-hours[job]/24))
			if w == out {
				day = map[int]float64{1: 13, 2: 46, 3: 66}[len(room)]
			}
			return weight[job] * (math.Pow(day-due[job], 2) - math.Pow(min(0, due[job]), 2))
		})
		near(t, "the extra cost", p.ExtraCost, want, 1e-4)
		for w, booked := range p.Booked {
			if booked > room[w] || p.Gap != 0 {
				t.Errorf("%v hours of %v, and a gap of %v", booked, room[w], p.Gap)
			}
		}
	}
}

func randomProblem(rng *rand.Rand, jobs, windows int) *problem {
	p := &problem{}
	for range windows {
		p.room = append(p.room, float64(jobs*(2+rng.IntN(5))/windows))
	}
	for range jobs {
		due, weight, gains := rng.Float64()*float64(windows), math.Exp(2*rng.NormFloat64()), make([]float64, windows)
		for w := range gains {
			gains[w] = weight * (math.Pow(float64(windows)-due, 2) - math.Pow(float64(w)-due, 2))
		}
		p.gain, p.hours = append(p.gain, gains), append(p.hours, float64(1+rng.IntN(8)))
	}
	return p
}

func TestTheSearchIsExactWhenSmallAndCloseWhenLarge(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for range 200 {
		p := randomProblem(rng, 8, 3)
		best, bound := p.solve(t.Context())
		want := -cheapest(0, p.hours, p.room, func(job, w int) float64 { return -p.gainIn(job, w) })
		near(t, "the gain", best.total(), want, 1e-9*want)
		near(t, "the bound", bound, want, 1e-9*want)
	}
	p := randomProblem(rng, 600, 12)
	best, bound := p.solve(t.Context())
	used := make([]float64, len(p.room))
	for job, w := range best.window {
		if w != out {
			used[w] += p.hours[job]
			if used[w] > p.room[w] || p.gain[job][w] <= 0 {
				t.Fatalf("job %d cannot go in window %d", job, w)
			}
		}
	}
	near(t, "the share of the bound", best.total()/bound, 0.999, 0.001)
}

func TestAJobNeedsAWindowThatIsLongEnough(t *testing.T) {
	o, long, soon, later := Defaults(now), asset(square, 99), asset(square, 98), asset(square, 10)
	long.JobHours = 30
	o.Windows = []Window{{Start: inDays(-9), End: inDays(-8), Hours: 100}, {Start: inDays(3), End: inDays(4), Hours: 100}}
	p := planned(t, o, long, soon, later)
	if a, b, c := p.Assets[0].Job, p.Assets[1].Job, p.Assets[2].Job; a.Status != Unplaced || b.Status != Placed || !b.Start.Equal(inDays(3)) || c.Status != Open {
		t.Errorf("%+v, %+v, %+v", a, b, c)
	}
}
