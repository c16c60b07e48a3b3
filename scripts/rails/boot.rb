# Boots a bare application with every framework of one Rails release, and loads all that they autoload.
module BareRails
  FILES = {
    'config/database.yml' => %(test:\n  adapter: sqlite3\n  database: ":memory:"\n),
    'config/storage.yml' => "test:\n  service: Disk\n  root: tmp\n",
    'config/cable.yml' => "test:\n  adapter: test\n",
    'app/assets/config/manifest.js' => '',
    'app/models/application_record.rb' =>
      "class ApplicationRecord < ActiveRecord::Base\n  self.abstract_class = true\nend\n",
    'app/controllers/application_controller.rb' => "class ApplicationController < ActionController::Base\nend\n"
  }.freeze
  # Nothing autoloads these, and applications require them.
  EXTRAS = %w[
    active_support/all rails/generators rails/generators/active_record rails/generators/test_case rails/command
    active_record/fixtures action_controller/test_case action_view/test_case action_dispatch/testing/integration
    active_support/testing/time_helpers active_support/testing/stream
  ].freeze

  class << self
    def boot(release, folder)
      activate(release)
      FILES.each do |path, text|
        FileUtils.mkdir_p(File.dirname(File.join(folder, path)))
        File.write(File.join(folder, path), text)
      end
      ENV['RAILS_ENV'] = 'test'
      %w[logger rails/all].each { |feature| require feature }
      application(folder).initialize!
      EXTRAS.each { |feature| require feature }
      Rails.autoloaders.each { |loader| loader.eager_load }
    end

    private

    def activate(release)
      gem 'rails', release
      Gem.finish_resolve
      # Older adapters ask for a sqlite3 that newer Rubies cannot build. No query runs here.
      Object.define_method(:gem) { |name, *versions| name == 'sqlite3' || super(name, *versions) }
    end

    def application(folder)
      Object.const_set(:BareApplication, Class.new(Rails::Application)).tap do |application|
        application.config.load_defaults Rails::VERSION::STRING.to_f
        application.config.root = folder
        application.config.eager_load = false
        application.config.active_support.deprecation = :silence
        application.config.logger = Logger.new(nil)
        application.config.secret_key_base = 'bare'
        application.config.active_storage.service = :test
      end
    end
  end
end
