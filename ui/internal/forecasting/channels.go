package forecasting

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// channel is one of several things that a table has readings of: a column, or a name in the column of gauges.
type channel struct {
	name, unit string
	words      phrase // of the name
	quantity   quantity
	isPoint    bool // the name is that of a place of measurement, such as Motor DE or P2
	isCode     bool // it is a few capitals, such as MOH or FL
	column     int
	values     []float64
	scale      scale
	size       float64 // their median magnitude
}

// maxChannels is the most gauges, or columns of readings, in one table.
const maxChannels = 2000

var pointWords = newVocabulary(`de nde ds nds ode ib ob la loa h v a b c u w hor horiz horizontal vert vertical inboard
	outboard drive point pt pos position cml tml phase left right front rear top bottom north south east west
	inner outer inlet outlet bearing brg fan gearbox ponto punto punkt messpunkt lager`)

func newChannel(name, unit string, column int) *channel {
	c := &channel{name: name, unit: cmp.Or(unit, unitOf(name)), quantity: quantityOf(name + " " + unit), column: column}
	c.words = newPhrase(name)
	c.isPoint = c.words.has(pointWords) || strings.ContainsAny(name, "0123456789") ||
		slices.Contains(sheet.Terms(name), "asset")
	c.isCode = len(name) >= 2 && len(name) <= 4 && name == strings.ToUpper(name)
	return c
}

// read gives the channel the numbers of some rows, without those that are bad.
func (c *channel) read(numbers columnNumbers, rows []int) {
	for _, row := range rows {
		value, parts, err := numbers.at(row)
		if err == nil {
			c.values = append(c.values, value)
		}
		if parts != 0 {
			c.scale = scale{parts, max(c.scale.largest, math.Abs(value))}
		}
	}
	c.size = median(report.ListOf(c.values, math.Abs))
}

// isLike reports whether two channels measure one quantity at different points, so that one limit serves both.
func (c *channel) isLike(other *channel) bool {
	const similar = 4 // times the other's size
	isSimilar := c.size < similar*other.size && other.size < similar*c.size
	haveUnits := c.unit != "" && other.unit != ""
	switch {
	case haveUnits && !strings.EqualFold(c.unit, other.unit):
		return false
	case c.quantity.name == concentration || other.quantity.name == concentration:
		return false
	case c.quantity.name != "" && other.quantity.name != "":
		return c.quantity.name == other.quantity.name
	case c.quantity.name == "" && other.quantity.name == "":
		return c.isPoint && other.isPoint || haveUnits || c.isCode && other.isCode && isSimilar
	}
	return c.isPoint && other.isPoint && isSimilar
}

// channelGroup is like channels.
type channelGroup []*channel

func groupChannels(channels []*channel) []channelGroup {
	var groups []channelGroup
	for _, c := range channels {
		at := slices.IndexFunc(groups, func(g channelGroup) bool { return c.isLike(g[0]) && c.isLike(g[len(g)-1]) })
		if at < 0 {
			groups = append(groups, channelGroup{c})
		} else {
			groups[at] = append(groups[at], c)
		}
	}
	return groups
}

// name is what --gauge calls the group.
func (g channelGroup) name() string {
	if len(g) == 1 {
		return g[0].name
	}
	return strings.TrimSpace(cmp.Or(g[0].quantity.name, "points") + " " + g[0].unit)
}

func (g channelGroup) names() []string {
	return report.ListOf(g, func(c *channel) string { return c.name })
}

// remoteness is the least ratio between a limit and a reading, from 1. It counts five times over if every
// reading is past the limit, since few gauges are followed only after that.
func (g channelGroup) remoteness(limit float64) float64 {
	const pastPenalty = 5
	least := math.Inf(1)
	for _, c := range g {
		limit := limit
		if c.scale.isShare(limit, c.quantity.worse) {
			limit = c.scale.parts.of(limit)
		}
		nearest, inside := math.Inf(1), false
		for _, value := range c.values {
			inside = inside || float64(c.quantity.worse)*(value-limit) <= 0
			if value*limit > 0 {
				nearest = min(nearest, max(value/limit, limit/value))
			}
		}
		if !inside {
			nearest *= pastPenalty
		}
		least = min(least, nearest)
	}
	return least
}

// movement is how far the readings of a group range, as a share of the way to a limit, or to 0 if there is none.
func (g channelGroup) movement(limit float64) float64 {
	most := 0.0
	for _, c := range g {
		if len(c.values) > 0 {
			low, high := slices.Min(c.values), slices.Max(c.values)
			most = max(most, (high-low)/max(math.Abs(limit-low), math.Abs(limit-high), math.SmallestNonzeroFloat64))
		}
	}
	return most
}

// likeliest returns the group that is likeliest to be wanted, and whether it is the only one that a limit can be for.
// Of those near the limit, it prefers a quantity that shows wear, and then the readings that move most.
func likeliest(groups []channelGroup, limit records.Optional) (best channelGroup, sure bool) {
	const near, far = 4, 10
	plausible := groups
	if limit.Known {
		plausible = slices.DeleteFunc(slices.Clone(groups), func(g channelGroup) bool {
			return g.remoteness(limit.Value) > far
		})
	}
	if len(plausible) == 1 {
		return plausible[0], len(groups) == 1 || plausible[0].remoteness(limit.Value) < near
	}
	if len(plausible) == 0 {
		plausible = groups
	}
	score := func(g channelGroup) float64 {
		const wearBonus = 2 // the most that movement can be
		isDuty := g[0].quantity.name != "" && g[0].quantity.worse == undecided
		if isDuty {
			return g.movement(limit.Value)
		}
		return wearBonus + g.movement(limit.Value)
	}
	best = slices.MaxFunc(plausible, func(a, b channelGroup) int { return cmp.Compare(score(a), score(b)) })
	return best, len(groups) == 1
}

// namedGroup finds the channel or the group that --gauge names.
func namedGroup(groups []channelGroup, wanted string) (channelGroup, error) {
	var names []string
	var choices []channelGroup
	for _, g := range groups {
		for _, c := range g {
			names = append(names, c.name)
			choices = append(choices, channelGroup{c})
		}
	}
	for _, g := range groups {
		for _, alias := range []string{g.name(), g[0].quantity.name} {
			isTaken := slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, alias) })
			if alias != "" && alias != concentration && !isTaken {
				names = append(names, alias)
				choices = append(choices, g)
			}
		}
	}
	at, err := records.Find(gaugeRole.Name, wanted, names)
	if err != nil {
		return nil, err
	}
	return choices[at], nil
}

// median is 0 for no values, and the lower of the middle two for an even count.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[(len(values)-1)/2]
}
