/** As much of Rails as shows that it is installed, with definitions that would hide every name if they counted. */
export const RAILS = `
--- gems/railties-7.1.0/lib/rails/railtie.rb
module Rails
  class Railtie; end
  class Application < Railtie; end
  def self.application = nil
end
--- gems/activerecord-7.1.0/lib/active_record/base.rb
module ActiveRecord
  class Base
    def self.define_attribute_methods = column_names.each { |name| define_method(name) {} }
    def self.has_many(name, **) = nil
    def self.before_save(*) = nil
    def self.validates(*) = nil
    def method_missing(name, *) = attribute_missing(name)
  end
end
--- gems/actionpack-7.1.0/lib/action_controller/base.rb
module ActionController
  class Base
    def self.before_action(*) = nil
  end
end
--- gems/actionview-7.1.0/lib/action_view/base.rb
module ActionView
  class Base
    def initialize = nil
  end
end`;
