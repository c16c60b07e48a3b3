module Clinic
  class Patient
    def initialize(record)
      @record = record
    end

    def method_missing(name, *) = record.fetch(name) { super }
    def respond_to_missing?(name, *) = @record.key?(name) || super
  end
end
