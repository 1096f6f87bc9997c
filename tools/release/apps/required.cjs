module.exports = { ConfigurationBuilder: require("@confstack/core").ConfigurationBuilder };
