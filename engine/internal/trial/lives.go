package trial

import (
	"overhaul/model"
	"overhaul/model/distribution"
)

// NeverFails names the life in which some units never fail, so that its mean is infinite.
const NeverFails = "never fails"

// NamedLife is a life with a name for its subtest.
type NamedLife struct {
	Name string
	Life model.Life
}

// EveryLife has one life of each family, and then UnevenLives. All last about 1,000 units of time.
func EveryLife() []NamedLife {
	weibull, _ := distribution.Lookup(model.Weibull)
	wearing := weibull.New(weibull.Sized(3, 1000))
	var lives []NamedLife
	for _, family := range distribution.Families() {
		lives = append(lives, NamedLife{family.Name, model.NewLife(family, family.Match(wearing))})
	}
	return append(lives, UnevenLives()...)
}

// UnevenLives have a location or parts, so that their hazards jump or turn.
func UnevenLives() []NamedLife {
	part := func(share, shape, scale, location float64) model.LifePart {
		l := model.Life{Distribution: model.Weibull, Shape: shape, Scale: scale, Location: location}
		return model.LifePart{Share: share, Life: l}
	}
	return []NamedLife{
		{"location", part(1, 1.6, 600, 400).Life},
		{"cliff", part(1, 0.7, 300, 500).Life},
		{"bathtub", model.CompetingLife(part(0, 0.5, 9000, 0), part(0, 4, 1000, 0))},
		{"mixture", model.MixtureLife(part(0.15, 1, 100, 0), part(0.85, 4, 1000, 0))},
		{"three peaks", model.MixtureLife(part(0.1, 12, 250, 0), part(0.2, 1, 30, 600), part(0.7, 20, 1500, 0))},
		{NeverFails, model.MixtureLife(part(0.4, 3, 500, 0))},
	}
}
