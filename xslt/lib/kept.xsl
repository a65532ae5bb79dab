<?xml version="1.0" encoding="UTF-8"?>
<!--
  What makes MODS and BibTeXML lossless. A writer reads its own record back, and keeps whatever differs from the entry.
  The reader puts that back, except where the record has been changed since. schemas/kept.rng describes the elements.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:k="urn:bibxml:kept:1"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl k">

  <xsl:import href="aliases.xsl"/>

  <!-- The other name under which a field may come back. -->
  <xsl:template match="langid" mode="alias">language</xsl:template>
  <xsl:template match="institution" mode="alias">school</xsl:template>
  <xsl:template match="school" mode="alias">institution</xsl:template>
  <xsl:template match="issue" mode="alias">number</xsl:template>
  <xsl:template match="*" mode="alias"><xsl:call-template name="usual-name"/></xsl:template>

  <!-- Writing. The context is the entry, and "read" is the entry that its record gives. -->

  <xsl:template name="keep">
    <xsl:param name="read"/>
    <xsl:param name="dialect"/>
    <xsl:variable name="items">
      <xsl:for-each select="*">
        <xsl:variable name="name" select="name()"/>
        <xsl:variable name="same" select="$read/*[name() = $name][1]"/>
        <xsl:choose>
          <xsl:when test="not($same) or preceding-sibling::*[name() = $name]">
            <xsl:call-template name="unmatched"><xsl:with-param name="read" select="$read"/></xsl:call-template>
          </xsl:when>
          <xsl:when test="@* or * or $same/@* or $same/* or . != $same">
            <xsl:call-template name="form"><xsl:with-param name="read" select="$same"/></xsl:call-template>
          </xsl:when>
        </xsl:choose>
      </xsl:for-each>
    </xsl:variable>
    <xsl:variable name="kept" select="exsl:node-set($items)/*"/>
    <xsl:variable name="omissions">
      <!-- Nothing is left over if as many fields are read as were found under their own names. -->
      <xsl:if test="count($read/*) > count(*) - count($kept/self::k:field | $kept/@from)">
        <xsl:variable name="fields" select="*"/>
        <xsl:for-each select="$read/*">
          <xsl:variable name="name" select="name()"/>
          <xsl:if test="not($fields[name() = $name][1] or $kept/@from = $name)">
            <omit xmlns="urn:bibxml:kept:1" name="{$name}" reads="{.}"/>
          </xsl:if>
        </xsl:for-each>
      </xsl:if>
    </xsl:variable>
    <xsl:variable name="surplus" select="exsl:node-set($omissions)/*"/>
    <xsl:variable name="type" select="concat(@type, substring(name(), 1 div not(@type)))"/>
    <xsl:if test="$kept or $surplus or $dialect or $type != name($read) or not(@id = $read/@id)">
      <kept xmlns="urn:bibxml:kept:1">
        <xsl:if test="$type != name($read)">
          <xsl:attribute name="type"><xsl:value-of select="$type"/></xsl:attribute>
          <xsl:attribute name="from"><xsl:value-of select="name($read)"/></xsl:attribute>
        </xsl:if>
        <xsl:if test="not(@id = $read/@id)">
          <xsl:attribute name="key"><xsl:value-of select="@id"/></xsl:attribute>
        </xsl:if>
        <xsl:if test="$dialect"><xsl:attribute name="dialect"><xsl:value-of select="$dialect"/></xsl:attribute></xsl:if>
        <xsl:copy-of select="$kept"/>
        <xsl:copy-of select="$surplus"/>
      </kept>
    </xsl:if>
  </xsl:template>

  <!-- A field that the record does not give under its own name. -->
  <xsl:template name="unmatched">
    <xsl:param name="read"/>
    <xsl:variable name="given"><xsl:apply-templates select="." mode="alias"/></xsl:variable>
    <xsl:variable name="alias" select="string($given)"/>
    <xsl:choose>
      <xsl:when test="$alias and not(../*[name() = $alias][1]) and $read/*[name() = $alias][1]
          and not(preceding-sibling::*[name() = name(current())])">
        <xsl:call-template name="form">
          <xsl:with-param name="read" select="$read/*[name() = $alias][1]"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <field xmlns="urn:bibxml:kept:1" name="{name()}">
          <xsl:copy-of select="@*"/>
          <xsl:apply-templates mode="keep"/>
        </field>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- What a field has beyond the one that its record gives. -->
  <xsl:template name="form">
    <xsl:param name="read"/>
    <xsl:variable name="same-shape">
      <xsl:if test="* and $read/* and . = $read">
        <xsl:variable name="shape"><xsl:apply-templates mode="shape"/></xsl:variable>
        <xsl:variable name="read-shape"><xsl:apply-templates select="$read/node()" mode="shape"/></xsl:variable>
        <xsl:if test="string($shape) = string($read-shape)">yes</xsl:if>
      </xsl:if>
    </xsl:variable>
    <xsl:variable name="same-content" select="(not(* or $read/*) and . = $read) or string($same-shape)"/>
    <xsl:if test="not($same-content and name() = name($read) and string(@tex) = string($read/@tex)
                      and string(@source) = string($read/@source)) or @inherited or @xdata">
      <form xmlns="urn:bibxml:kept:1" name="{name()}">
        <xsl:if test="name() != name($read)">
          <xsl:attribute name="from"><xsl:value-of select="name($read)"/></xsl:attribute>
        </xsl:if>
        <xsl:copy-of select="@*"/>
        <xsl:if test="not($same-content)">
          <!-- Indenting may put spaces between elements. -->
          <xsl:if test="normalize-space() != $read or not(node()) or (.//*)[2]">
            <xsl:attribute name="reads"><xsl:value-of select="$read"/></xsl:attribute>
          </xsl:if>
          <xsl:apply-templates mode="keep"/>
        </xsl:if>
      </form>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="shape">
    <xsl:text>&lt;</xsl:text>
    <xsl:value-of select="name()"/>
    <xsl:if test="@* and concat(@language, @tex, @abbr, @sortingkey, @useprefix)">
      <xsl:value-of select="concat(' ', @language, @tex, ' ', @abbr, ' ', @sortingkey, ' ', @useprefix)"/>
    </xsl:if>
    <xsl:text>></xsl:text>
    <xsl:apply-templates mode="shape"/>
    <xsl:text>&lt;/></xsl:text>
  </xsl:template>

  <xsl:template match="*" mode="keep">
    <xsl:element name="{name()}" namespace="urn:bibxml:kept:1">
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates mode="keep"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="@preamble" mode="keep">
    <preamble xmlns="urn:bibxml:kept:1" tex="{.}"/>
  </xsl:template>

  <!-- Reading -->

  <xsl:template name="preamble">
    <xsl:variable name="preambles" select="//k:preamble/@tex"/>
    <xsl:if test="$preambles">
      <xsl:attribute name="preamble">
        <xsl:for-each select="$preambles"><xsl:value-of select="."/></xsl:for-each>
      </xsl:attribute>
    </xsl:if>
  </xsl:template>

  <!-- "read" is the entry that a record gives. -->
  <xsl:template name="restore">
    <xsl:param name="read"/>
    <xsl:param name="kept"/>
    <xsl:variable name="type" select="$kept[@from = name($read)]/@type"/>
    <xsl:variable name="name"><xsl:call-template name="element-name">
      <xsl:with-param name="name" select="concat($type, substring(name($read), 1 div not($type)))"/>
      <xsl:with-param name="generic" select="'entry'"/>
    </xsl:call-template></xsl:variable>
    <xsl:element name="{$name}">
      <xsl:copy-of select="$read/@* | $type[$name = 'entry']"/>
      <xsl:for-each select="$kept/@key">
        <xsl:attribute name="id"><xsl:value-of select="."/></xsl:attribute>
      </xsl:for-each>
      <xsl:for-each select="$read/node()">
        <xsl:variable name="field" select="."/>
        <xsl:variable name="forms"
            select="$kept/k:form[@from = name($field) or (not(@from) and @name = name($field))]"/>
        <xsl:for-each select="$forms">
          <xsl:variable name="holds" select="@reads = $field or (not(@reads) and normalize-space() = $field)"/>
          <xsl:apply-templates select="." mode="restore">
            <xsl:with-param name="read" select="$field[not($holds)]"/>
          </xsl:apply-templates>
        </xsl:for-each>
        <xsl:if test="not($forms or $kept/k:omit[@name = name($field) and @reads = $field])">
          <xsl:copy-of select="."/>
        </xsl:if>
      </xsl:for-each>
      <xsl:apply-templates select="$kept/k:field" mode="restore"/>
    </xsl:element>
  </xsl:template>

  <!-- With "read", the content is the record's. The digest then tells whether the TeX still holds. -->
  <xsl:template match="k:field | k:form" mode="restore">
    <xsl:param name="read" select="/.."/>
    <xsl:variable name="name"><xsl:call-template name="element-name">
      <xsl:with-param name="name" select="string(@name)"/>
      <xsl:with-param name="generic" select="'field'"/>
    </xsl:call-template></xsl:variable>
    <xsl:element name="{$name}">
      <xsl:copy-of select="@*[not(contains(' name from reads ', concat(' ', name(), ' ')))] | @name[$name = 'field']"/>
      <xsl:variable name="marked" select="k:asitis | k:emph | k:bold | k:smallcaps | k:math | k:foreign[not(k:name)]"/>
      <xsl:choose>
        <xsl:when test="not($read and $marked)"><xsl:copy-of select="$read/node()"/></xsl:when>
        <xsl:when test="k:asitis and not(node()[normalize-space()][2] or k:asitis/*)">
          <asitis><xsl:value-of select="$read"/></asitis>
        </xsl:when>
        <xsl:otherwise>
          <xsl:call-template name="marked-again">
            <xsl:with-param name="text" select="string($read)"/>
            <xsl:with-param name="marked" select="$marked[normalize-space()]"/>
          </xsl:call-template>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:apply-templates select="node()[not($read)]" mode="restore"/>
    </xsl:element>
  </xsl:template>

  <!-- A text that has been corrected, with the markup of those words that are still in it. -->
  <xsl:template name="marked-again">
    <xsl:param name="text"/>
    <xsl:param name="marked"/>
    <xsl:variable name="found" select="$marked[contains($text, .)]"/>
    <xsl:if test="not($found)"><xsl:value-of select="$text"/></xsl:if>
    <xsl:for-each select="$found[1]">
      <xsl:value-of select="substring-before($text, .)"/>
      <xsl:apply-templates select="." mode="restore"/>
      <xsl:call-template name="marked-again">
        <xsl:with-param name="text" select="substring-after($text, .)"/>
        <xsl:with-param name="marked" select="$found[position() > 1]"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="restore">
    <xsl:element name="{local-name()}">
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates mode="restore"/>
    </xsl:element>
  </xsl:template>

  <xsl:template name="element-name">
    <xsl:param name="name"/>
    <xsl:param name="generic"/>
    <xsl:choose>
      <xsl:when test="$name and contains(concat($letters, '_'), substring($name, 1, 1))
          and not(starts-with($name, 'xml'))
                      and not(translate($name, concat($letters, $digits, '_.-'), ''))">
        <xsl:value-of select="$name"/>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$generic"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
