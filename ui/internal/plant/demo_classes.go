package plant

import "fmt"

// demoClass is like units with a Weibull life in days.
type demoClass struct {
	name         string
	scenario     string // "" for none
	criticality  int
	shape, scale float64
	repairRenews bool
	ageFactor    float64 // the share of a cycle that a PM leaves as age; 0 if the planned work is a replacement

	every, lateness  float64 // the days between its planned jobs, and the share by which they have varied
	planned, failure float64 // costs
	hours            float64 // of a planned job
	assets           []demoAsset
}

type demoAsset struct {
	name        string
	age         float64 // the days since its last planned work
	every       float64 // in place of its class's
	inspections int
	jobHours    float64
	gauge       demoGauge
}

// demoGauge goes from its baseline to an end level in each run.
type demoGauge struct {
	name, unit      string
	alert, alarm    float64
	baseline        float64
	end, earlierEnd float64 // today, and when the earlier units were replaced; 0 if those have no readings
	growth          float64 // the days in which the rise grows by a factor of e; 0 for a steady drift
}

func vibration(end, earlierEnd float64) demoGauge {
	return demoGauge{
		name: "vibration", unit: "mm/s", alert: 4.5, alarm: 7.1,
		baseline: 2, end: end, earlierEnd: earlierEnd, growth: 16,
	}
}

func demoClasses() []demoClass {
	oilPressure := demoGauge{name: "oil pressure", unit: "bar", alert: 2.5, alarm: 2, baseline: 3.6, end: 3.2}
	iron := demoGauge{name: "iron in oil", unit: "ppm", alert: 40, alarm: 80, baseline: 22, end: 33}
	pump := demoClass{
		name: "pump", criticality: 2, shape: 2.8, scale: 420, repairRenews: true,
		every: 300, lateness: 0.2, planned: 900, failure: 5200, hours: 4,
		assets: []demoAsset{
			{name: "P-101", age: 60, gauge: vibration(2, 2)},
			{name: "P-102", age: 231},
			{name: "P-103", age: 125, every: 140, gauge: vibration(5.3, 7.5)},
			{name: "P-104", age: 178},
			{name: "P-105", age: 40},
		},
	}
	fan := demoClass{
		name: "fan", criticality: 1, shape: 2.4, scale: 300,
		every: 240, lateness: 0.2, planned: 450, failure: 1400, hours: 3,
		assets: []demoAsset{
			{name: "F-201", age: 172},
			{name: "F-202", age: 150, inspections: 2},
			{name: "F-203", age: 60},
		},
	}
	gearbox := demoClass{
		name: "gearbox", criticality: 3, shape: 3.2, scale: 380, ageFactor: 0.15,
		every: 260, lateness: 0.2, planned: 1100, failure: 6000, hours: 8,
		assets: []demoAsset{
			{name: "G-301", age: 62},
			{name: "G-302", age: 50, gauge: oilPressure},
			{name: "G-303", age: 25, jobHours: 14},
		},
	}
	drive := demoClass{
		name: "drive", criticality: 1, shape: 1, scale: 260, repairRenews: true,
		every: 900, lateness: 0.2, planned: 700, failure: 1500, hours: 2,
		assets: []demoAsset{{name: "D-401", age: 90}},
	}
	conveyor := demoClass{
		name: "conveyor", criticality: 1, shape: 2.6, scale: 210, repairRenews: true,
		every: 260, lateness: 0.2, planned: 600, failure: 2600, hours: 5,
		assets: []demoAsset{{name: "C-501", age: 70}, {name: "C-502", age: 110}},
	}
	compressor := demoClass{
		name: "compressor", scenario: demoCompressor, criticality: 2, shape: 3, scale: 500, repairRenews: true,
		every: 220, lateness: 0.2, planned: 2500, failure: 9000, hours: 6,
		assets: []demoAsset{{name: "K-601", age: 100, gauge: iron}},
	}
	packer := demoClass{
		name: "packer", scenario: demoPacker, criticality: 1, shape: 3, scale: 320, repairRenews: true,
		every: 150, planned: 900, failure: 5000, hours: 5,
		assets: []demoAsset{{name: "L-701", age: 95}, {name: "L-702", age: 95}},
	}
	pump.scenario = pump.intervalScenario("age")
	fan.scenario = fan.intervalScenario("minimal")
	drive.scenario = drive.intervalScenario("age")
	gearbox.scenario = gearbox.scenarioHead("sequential") +
		fmt.Sprintf(demoSequential, gearbox.ageFactor, gearbox.planned, gearbox.failure)
	return []demoClass{pump, fan, gearbox, drive, conveyor, compressor, packer}
}

func (c demoClass) scenarioHead(study string) string {
	return fmt.Sprintf(demoHead, study, c.name, c.shape, c.scale)
}

func (c demoClass) intervalScenario(rule string) string {
	return c.scenarioHead("interval") + fmt.Sprintf(demoInterval, c.planned, c.failure, rule)
}

const demoHead = `format = 1
study = %q
title = "Simulated %s"
units = { time = "day", currency = "€" }
life = { distribution = "weibull", shape = %g, scale = %g }
`

const demoInterval = `cost = { preventive = %g, failure = %g }
policy.rule = %q
`

const demoSequential = `repair.age_factor = %g
cost = { replacement = 14000, preventive = %g, minimal_repair = %g }
`

const demoCompressor = `format = 1
study = "condition"
title = "Simulated compressor"
units = { time = "week", currency = "€" }

[condition]
states = ["sound", "worn", "failing"]
readings = ["normal", "alert", "alarm"]
start = [1, 0, 0]
sensor = [[0.95, 0.05, 0], [0.2, 0.7, 0.1], [0, 0.2, 0.8]]
horizon = 12

[[action]]
name = "run"
cost = [0, 250, 3000]
transition = [[0.96, 0.04, 0], [0, 0.88, 0.12], [0, 0, 1]]

[[action]]
name = "overhaul"
cost = [2500, 2500, 6000]
transition = [[1, 0, 0], [1, 0, 0], [1, 0, 0]]
`

const demoPacker = `format = 1
study = "shutdown"
title = "Simulated packer"
units = { time = "day", currency = "€" }
process.downtime_cost = 6000

[[component]]
name = "L-701"
life = { distribution = "weibull", shape = 3, scale = 300 }
cost = 400
preventive_time = 0.25
repair_time = 1

[[component]]
name = "L-702"
life = { distribution = "weibull", shape = 3, scale = 340 }
cost = 600
preventive_time = 0.125
repair_time = 1
`
