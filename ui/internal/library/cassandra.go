package library

import "overhaul/model/cassandra"

func init() { codecs[".pomdp"] = codec{cassandra.Decode, cassandra.Encode} }
