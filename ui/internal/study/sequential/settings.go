package sequential

import "overhaul/model"

// policySettings chooses a rule, fixes what is not 0, and leaves the rest to the search. It keeps any window.
func policySettings(rule string, reliability, interval float64, cycles int) []model.Setting {
	return []model.Setting{
		{Key: "policy.rule", Value: model.Text(rule)},
		{Key: "policy.reliability", Value: blankIfZero(reliability)},
		{Key: "policy.interval", Value: blankIfZero(interval)},
		{Key: "policy.cycles", Value: blankIfZero(float64(cycles))},
		{Key: "policy.times"},
	}
}

// timesSettings fixes the time of every stop.
func timesSettings(times []float64) []model.Setting {
	return []model.Setting{
		{Key: "policy.reliability"},
		{Key: "policy.interval"},
		{Key: "policy.cycles"},
		{Key: "policy.times", Value: model.Numbers(times)},
	}
}

// windowSetting fixes the window. One of 0 switches it off.
func windowSetting(window float64) model.Setting {
	return model.Setting{Key: "policy.window", Value: model.Number(window)}
}

func blankIfZero(x float64) model.Value {
	if x == 0 {
		return nil
	}
	return model.Number(x)
}
