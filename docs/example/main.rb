require_relative "lib/clinic"

def greeting(name) = "Good morning, #{name}"

puts greeting(Clinic::Patient.new(name: "visitor").name)
