package condition

import (
	"context"
	"errors"
)

// maxNumbers caps the vectors held at once, at 160 MB.
const maxNumbers = 20_000_000

var errTooLarge = errors.New("too many alpha vectors")

// backup returns the vectors for one period more than next, by incremental pruning:
//
//	V(b) = min_a [ c_a·b + Σ_o min_α γ·Σ_s,s' b(s)·T_a(s,s')·O_a(s',o)·α(s') ]
func (m *machine) backup(ctx context.Context, p *pruner, next []alpha) ([]alpha, error) {
	var all []alpha
	for a := range m.actions {
		sum := []alpha{{cost: m.actions[a].cost, action: a}}
		for o := range m.readings {
			projected := p.prune(ctx, m.project(next, a, o))
			if len(sum)*len(projected)*m.states > maxNumbers {
				return nil, errTooLarge
			}
			// Adding one vector to each of a pruned set leaves it pruned.
			shifted := len(sum) == 1 || len(projected) == 1
			if sum = crossSum(sum, projected); !shifted {
				sum = p.prune(ctx, sum)
			}
		}
		all = append(all, sum...)
	}
	return p.prune(ctx, all), ctx.Err()
}

// project returns each vector's share of the cost that follows action a and then reading o.
func (m *machine) project(next []alpha, a, o int) []alpha {
	action := &m.actions[a]
	set, seen := newSet(len(next), m.states), make([]float64, m.states)
	for i, vector := range next {
		for s, cost := range vector.cost {
			seen[s] = m.discount * action.sensor[s][o] * cost
		}
		for s, row := range action.transition {
			set[i].cost[s] = dot(row, seen)
		}
	}
	return set
}

// crossSum adds every vector of one set to every vector of another. The action is the first set's.
func crossSum(first, second []alpha) []alpha {
	set := newSet(len(first)*len(second), len(first[0].cost))
	for i, a := range first {
		for j, b := range second {
			sum := &set[i*len(second)+j]
			sum.action = a.action
			for s, cost := range a.cost {
				sum.cost[s] = cost + b.cost[s]
			}
		}
	}
	return set
}

func newSet(size, states int) []alpha {
	set, numbers := make([]alpha, size), make([]float64, size*states)
	for i := range set {
		set[i].cost = numbers[i*states:][:states:states]
	}
	return set
}

// compact copies a pruned set, so that it does not keep the dropped vectors' memory alive.
func compact(set []alpha) []alpha {
	copied := newSet(len(set), len(set[0].cost))
	for i, a := range set {
		copied[i].action = a.action
		copy(copied[i].cost, a.cost)
	}
	return copied
}
